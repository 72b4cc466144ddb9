package sensei.protocol;

import static sensei.logic.Exprs.not;

import java.util.List;

/** The same agents, with the opposite output. */
public record Negation(Machine inner) implements Machine {
  @Override
  public int width() {
    return inner.width();
  }

  @Override
  public List<Move> meet(int[] p, int[] q) {
    return inner.meet(p, q);
  }

  @Override
  public String name(int[] state) {
    return inner.name(state);
  }

  @Override
  public String partName(int[] state) {
    return inner.partName(state);
  }

  @Override
  public long opinions(int[] state) {
    return inner.opinions(state);
  }

  @Override
  public Output output() {
    return new Output(inner.output().components(), not(inner.output().formula()));
  }
}
