package sensei.simulate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sensei.base.Budget;
import sensei.protocol.Inputs;
import sensei.protocol.Output;
import sensei.protocol.Protocol;
import sensei.protocol.StateSpace;

/**
 * One run with uniformly random meetings. A meeting with several outcomes takes each one that
 * changes the configuration with equal chance. States are never listed in advance.
 */
public final class Simulation {
  public static final int MAX_AGENTS = 50_000_000;

  private static final int MAX_FOOTPRINT = 300_000;
  private static final int MAX_CLOSURE = 64;

  /**
   * How a run ended.
   *
   * @param settled false if it was cut off while its output could still change
   * @param time the parallel time (meetings per initial agent) at which the output last changed
   */
  public record Outcome(
      boolean settled, Output.Answer answer, double time, long meetings, long snipes) {}

  private final Protocol protocol;
  private final Sniper sniper;
  private final SplittableRandom random;
  private final int[] agents;
  private final long[] holders = new long[Long.SIZE];
  private final BitSet targets = new BitSet();
  private StateSpace space;
  private int classified;
  private int alive;
  private long shots;
  private long opinions;
  private Output.Answer answer = Output.Answer.UNDEFINED;
  private long meetings;
  private long lastChange;

  public Simulation(Protocol protocol, long[] input, Sniper sniper, SplittableRandom random) {
    this.protocol = protocol;
    this.sniper = sniper;
    this.random = random;
    space = new StateSpace(protocol);
    agents = new int[Math.toIntExact(Inputs.agents(input))];
    for (int i = 0; i < input.length; i++) {
      int state = space.intern(protocol.starts().get(i));
      Arrays.fill(agents, alive, alive + (int) input[i], state);
      alive += (int) input[i];
      count(space.opinions(state), input[i]);
    }
    shots = Math.min(sniper.shots(), (long) alive - protocol.inputs().floor());
    observe();
  }

  /**
   * Runs until the output cannot change any more, the parallel time is up, or the budget is spent.
   */
  public Outcome run(double maxTime, Budget budget) {
    long limit = (long) Math.min(4e18, maxTime * agents.length);
    for (int i = alive - 1; i >= 0; i--) {
      aim(i);
    }
    long nextShot = pause();
    long nextCheck = 0;
    while (true) {
      boolean waiting = shots > 0 && sniper.targets().isEmpty();
      boolean over = meetings >= limit || budget.spent();
      if (meetings >= nextCheck || over) {
        boolean settled = !waiting && settled();
        if (settled || over) {
          return new Outcome(
              settled,
              answer,
              (double) lastChange / agents.length,
              meetings,
              (long) agents.length - alive);
        }
        nextCheck = meetings + Math.max(agents.length, meetings / 8);
      }
      long until =
          Math.min(
              Math.min(limit, meetings + 1024), Math.min(nextCheck, waiting ? nextShot : limit));
      while (meetings < until) {
        meet();
      }
      if (waiting && meetings >= nextShot) {
        shoot(random.nextInt(alive));
        nextShot = meetings + pause();
      }
      if (space.footprint() > MAX_FOOTPRINT + 2 * alive) {
        forget();
      }
    }
  }

  private long pause() {
    return (long)
        Math.min(1e18, -Math.log(1 - random.nextDouble()) * sniper.interval() * agents.length);
  }

  private void meet() {
    meetings++;
    if (alive < 2) {
      return;
    }
    int i = below(alive);
    int j = below(alive - 1);
    j += j >= i ? 1 : 0;
    int[] moves = space.moves(agents[i], agents[j]);
    if (moves.length > 0) {
      int k = moves.length == 2 ? 0 : 2 * random.nextInt(moves.length / 2);
      long before = opinions;
      become(i, moves[k]);
      become(j, moves[k + 1]);
      if (opinions != before) {
        observe();
      }
      aim(Math.max(i, j));
      aim(Math.min(i, j));
    }
  }

  /** A uniform number below a bound, by multiplying and rejecting, which spares a division. */
  private int below(int bound) {
    while (true) {
      long product = (random.nextLong() >>> 32) * bound;
      long low = product & 0xffff_ffffL;
      if (low >= bound || low >= (1L << 32) % bound) {
        return (int) (product >>> 32);
      }
    }
  }

  private void become(int agent, int state) {
    long before = space.opinions(agents[agent]);
    long after = space.opinions(state);
    agents[agent] = state;
    if (before != after) {
      count(before, -1);
      count(after, 1);
    }
  }

  private void count(long bits, long change) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      holders[bit] += change;
      opinions = holders[bit] > 0 ? opinions | 1L << bit : opinions & ~(1L << bit);
    }
  }

  private void observe() {
    Output.Answer now = space.answer(opinions);
    lastChange = now == answer ? lastChange : meetings;
    answer = now;
  }

  private void aim(int agent) {
    if (shots > 0 && !sniper.targets().isEmpty()) {
      for (; classified < space.size(); classified++) {
        targets.set(classified, sniper.targets().contains(space.name(classified)));
      }
      if (targets.get(agents[agent])) {
        shoot(agent);
      }
    }
  }

  private void shoot(int agent) {
    count(space.opinions(agents[agent]), -1);
    agents[agent] = agents[--alive];
    shots--;
    observe();
  }

  /** Drops the states and meetings that have been remembered, to bound memory. */
  private void forget() {
    StateSpace old = space;
    space = new StateSpace(protocol);
    classified = 0;
    IntStream.range(0, alive).forEach(i -> agents[i] = space.intern(old.state(agents[i])));
  }

  /**
   * The configuration is terminal, or every state that can still arise has one and the same
   * opinion.
   */
  private boolean settled() {
    int[] counts = new int[space.size()];
    IntStream.range(0, alive).forEach(i -> counts[agents[i]]++);
    int[] present = IntStream.range(0, counts.length).filter(s -> counts[s] > 0).toArray();
    if (Arrays.stream(present)
        .allMatch(
            p ->
                Arrays.stream(present)
                    .allMatch(q -> (p == q && counts[p] < 2) || space.moves(p, q).length == 0))) {
      return true;
    }
    IntArrayList closure = new IntArrayList(present);
    for (int i = 0; i < closure.size(); i++) {
      if (closure.size() > MAX_CLOSURE || space.opinions(closure.getInt(i)) != opinions) {
        return false;
      }
      for (int j = 0; j <= i; j++) {
        Arrays.stream(space.moves(closure.getInt(i), closure.getInt(j)))
            .filter(s -> !closure.contains(s))
            .forEach(closure::add);
      }
    }
    return true;
  }
}
