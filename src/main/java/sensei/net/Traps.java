package sensei.net;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sensei.base.Budget;

/**
 * Traps and siphons of a subnet. A trap that holds a token always will; an empty siphon stays
 * empty. Both are closed under union, so each set of places has a largest one inside it.
 */
public record Traps(Net net, BitSet transitions) {
  public static Traps of(Net net) {
    return new Traps(net, net.transitionsWhere(t -> true));
  }

  public BitSet largestTrap(BitSet within) {
    return largest(within, Transition::pre, Transition::post, net::producers);
  }

  public BitSet largestSiphon(BitSet within) {
    return largest(within, Transition::post, Transition::pre, net::consumers);
  }

  /**
   * The largest set in which every transition that touches it on one side also does on the other.
   */
  private BitSet largest(
      BitSet within,
      Function<Transition, Vector> side,
      Function<Transition, Vector> other,
      IntFunction<int[]> viaOther) {
    BitSet set = (BitSet) within.clone();
    IntArrayList open = new IntArrayList(transitions.stream().toArray());
    while (!open.isEmpty()) {
      int t = open.popInt();
      if (transitions.get(t) && !other.apply(net.transition(t)).meets(set)) {
        for (int place : side.apply(net.transition(t)).places()) {
          if (set.get(place)) {
            set.clear(place);
            open.addElements(open.size(), viaOther.apply(place));
          }
        }
      }
    }
    return set;
  }

  /**
   * The places that cannot get a token, from the marked ones, without one going to {@code avoided}.
   */
  public BitSet beyond(BitSet marked, BitSet avoided) {
    BitSet harmless = (BitSet) transitions.clone();
    avoided.stream().flatMap(p -> Arrays.stream(net.producers(p))).forEach(harmless::clear);
    BitSet beyond =
        new Traps(net, harmless).largestSiphon(net.where(p -> !marked.get(p) || avoided.get(p)));
    beyond.andNot(avoided);
    return beyond;
  }

  /** Drops places from a trap for as long as what remains still serves. */
  public BitSet shrink(BitSet trap, IntStream order, Predicate<BitSet> serves, Budget budget) {
    BitSet best = trap;
    for (int place : order.toArray()) {
      if (best.get(place)) {
        budget.check();
        BitSet smaller = (BitSet) best.clone();
        smaller.clear(place);
        smaller = largestTrap(smaller);
        best = serves.test(smaller) ? smaller : best;
      }
    }
    return best;
  }
}
