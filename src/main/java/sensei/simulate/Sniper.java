package sensei.simulate;

import java.util.Set;

/**
 * A sniper with a number of shots. With no targets it hits random agents, on average one in each
 * {@code interval} of parallel time; with targets it hits an agent as soon as one is in such a
 * state.
 */
public record Sniper(long shots, Set<String> targets, double interval) {
  public static final Sniper NONE = new Sniper(0, Set.of(), 1);
}
