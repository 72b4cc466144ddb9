package sensei.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import sensei.net.Vector;
import sensei.protocol.StateSpace;

/**
 * All configurations of one input, breadth first, in layers by the number of snipes. It is complete
 * for its bound. The newest configuration of a bottom component has no newer successor, so only
 * such configurations need a search for components.
 */
public final class Exploration {
  private final StateSpace space;
  private final Optional<Symmetry> symmetry;
  private final Meter meter;
  private final ConfigurationSet set = new ConfigurationSet();
  private final ConfigurationSet.Unpacked current = new ConfigurationSet.Unpacked();
  private final ConfigurationSet.Unpacked next = new ConfigurationSet.Unpacked();
  private final IntArrayList successors = new IntArrayList();
  private int following;

  Exploration(StateSpace space, Optional<Symmetry> symmetry, Vector start, Meter meter) {
    this.space = space;
    this.symmetry = symmetry;
    this.meter = meter;
    IntStream.range(0, start.size())
        .forEach(i -> next.add(start.place(i), Math.toIntExact(start.weight(i))));
    store(0);
  }

  public Exploration(StateSpace space, Vector start, Meter meter) {
    this(space, Optional.empty(), start, meter);
  }

  public int size() {
    return set.size();
  }

  /** The bytes held for the configurations. */
  public long footprint() {
    return set.footprint();
  }

  private int store(int parent) {
    if (symmetry.isPresent()) {
      symmetry.get().canonicalise(next);
    }
    return set.add(next, parent);
  }

  /** Fills {@link #successors}, and returns the newest, or 0 if the configuration is terminal. */
  private int expand(int node) {
    meter.tick();
    following = set.unpack(node, current);
    successors.clear();
    int newest = 0;
    for (int i = 0; i < current.size; i++) {
      for (int j = current.counts[i] > 1 ? i : i + 1; j < current.size; j++) {
        int[] moves = space.moves(current.states[i], current.states[j]);
        for (int k = 0; k < moves.length; k += 2) {
          next.copy(current);
          next.counts[i]--;
          next.counts[j]--;
          next.add(moves[k], 1);
          next.add(moves[k + 1], 1);
          int successor = store(node);
          successors.add(successor);
          newest = Math.max(newest, successor);
        }
      }
    }
    return newest;
  }

  private Bottoms bottoms() {
    return new Bottoms(
        node -> {
          expand(node);
          int[] newestFirst = successors.toIntArray();
          Arrays.sort(newestFirst);
          ArrayUtils.reverse(newestFirst);
          return newestFirst;
        });
  }

  /**
   * A path with the fewest snipes into a bottom component that the judge objects to. The judge
   * gives the index of an offending configuration, or -1.
   */
  public Optional<List<Vector>> bottom(long snipes, ToIntFunction<List<Vector>> judge) {
    int from = 1;
    for (long layer = 0; layer <= snipes; layer++) {
      IntArrayList suspects = new IntArrayList();
      for (int node = from; node < set.end(); node = following) {
        int newest = expand(node);
        if (newest == 0 && judge.applyAsInt(List.of(current.vector())) >= 0) {
          return Optional.of(path(node));
        } else if (newest > 0 && newest <= node) {
          suspects.add(node);
        }
      }
      Bottoms bottoms = bottoms();
      for (int suspect : suspects.toIntArray()) {
        int[] component = bottoms.below(suspect);
        Arrays.sort(component);
        int offender =
            component.length == 0
                ? -1
                : judge.applyAsInt(Arrays.stream(component).mapToObj(set::get).toList());
        if (offender >= 0) {
          return Optional.of(path(component[offender]));
        }
      }
      from = layer < snipes ? snipe(from) : from;
    }
    return Optional.empty();
  }

  /** A shortest path with the fewest snipes to a bad configuration. */
  Optional<List<Vector>> reach(long snipes, Predicate<Vector> bad) {
    int from = 1;
    for (long layer = 0; layer <= snipes; layer++) {
      for (int node = from; node < set.end(); node = following) {
        expand(node);
        if (bad.test(current.vector())) {
          return Optional.of(path(node));
        }
      }
      from = layer < snipes ? snipe(from) : from;
    }
    return Optional.empty();
  }

  /** Some bottom component, reached depth first without exploring the rest. */
  List<Integer> anyBottom() {
    return Arrays.stream(bottoms().below(1)).boxed().toList();
  }

  Vector get(int node) {
    return set.get(node);
  }

  /** Starts the next layer from a finished one, and returns where it begins. */
  private int snipe(int from) {
    int end = set.end();
    for (int node = from; node < end; node = following) {
      meter.tick();
      following = set.unpack(node, current);
      for (int i = 0; i < current.size; i++) {
        next.copy(current);
        next.counts[i]--;
        store(node);
      }
    }
    return end;
  }

  List<Vector> path(int node) {
    List<Vector> path = new ArrayList<>();
    for (int at = node; at != 0; at = set.parent(at)) {
      path.add(set.get(at));
    }
    Collections.reverse(path);
    return path;
  }
}
