package sensei.protocol;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** A protocol given by lists of states and transitions. A state is its index. */
public final class Table implements Machine {
  private final List<String> names;
  private final long[] opinions;
  private final Output output;
  private final Long2ObjectOpenHashMap<List<Move>> moves = new Long2ObjectOpenHashMap<>();

  /** A transition from the states p, q to the states r, s. */
  public record Row(String name, int p, int q, int r, int s) {}

  public Table(List<String> names, List<Row> rows, long[] opinions, Output output) {
    this.names = List.copyOf(names);
    this.opinions = opinions.clone();
    this.output = output;
    for (Row row : rows) {
      put(row.name(), row.p(), row.q(), row.r(), row.s());
      put(row.name(), row.q(), row.p(), row.s(), row.r());
    }
  }

  private void put(String name, int p, int q, int r, int s) {
    moves
        .computeIfAbsent((long) p << 32 | q, key -> new ArrayList<>(1))
        .add(new Move(name, new int[] {r}, new int[] {s}));
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public List<Move> meet(int[] p, int[] q) {
    return moves.getOrDefault((long) p[0] << 32 | q[0], List.of());
  }

  @Override
  public String name(int[] state) {
    return names.get(state[0]);
  }

  @Override
  public long opinions(int[] state) {
    return opinions[state[0]];
  }

  @Override
  public Output output() {
    return output;
  }
}
