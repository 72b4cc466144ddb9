package sensei.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import sensei.base.GaveUp;
import sensei.net.Vector;

/**
 * A set of configurations in one byte array, in order of insertion. A record is the parent's
 * position, then for each state its distance from the last and its count as variable-length
 * integers, then a zero, then the move that led to it. A configuration is known by the position of
 * its record.
 */
final class ConfigurationSet {
  private static final long MAX_BYTES =
      Math.min(1_500_000_000L, Runtime.getRuntime().maxMemory() / 3);

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[512];
  private long[] table = new long[32];
  private int end = 1;
  private int size;
  private int cursor;

  /** A configuration unpacked: ascending states with their counts. */
  static final class Unpacked {
    int[] states = new int[16];
    int[] counts = new int[16];
    int size;

    /** The move {p, q, r, s} by which it was first reached; all 0 if there is none. */
    final int[] move = new int[4];

    void reserve(int capacity) {
      if (capacity > states.length) {
        states = Arrays.copyOf(states, 2 * capacity);
        counts = Arrays.copyOf(counts, 2 * capacity);
      }
    }

    void copy(Unpacked other) {
      reserve(other.size + 2);
      size = other.size;
      for (int i = 0; i < size; i++) {
        states[i] = other.states[i];
        counts[i] = other.counts[i];
      }
    }

    /** Adds agents. Entries with count 0 may remain; packing skips them. */
    void add(int state, int count) {
      int i = size;
      while (i > 0 && states[i - 1] > state) {
        i--;
      }
      if (i > 0 && states[i - 1] == state) {
        counts[i - 1] += count;
        return;
      }
      reserve(size + 1);
      for (int j = size++; j > i; j--) {
        states[j] = states[j - 1];
        counts[j] = counts[j - 1];
      }
      states[i] = state;
      counts[i] = count;
    }

    Vector vector() {
      return new Vector(
          Arrays.copyOf(states, size), Arrays.stream(counts, 0, size).asLongStream().toArray());
    }
  }

  int size() {
    return size;
  }

  /** The position after the last record. The first is at 1. */
  int end() {
    return end;
  }

  long footprint() {
    return bytes.length + 8L * table.length;
  }

  /** A configuration's hash is the sum of its agents' codes. */
  private static long code(int state) {
    long mixed = (state + 1L) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
  }

  /** The position of a configuration, which is added if it is new. */
  int add(Unpacked configuration, int parent) {
    if (end + 32 + 10 * configuration.size > bytes.length) {
      long capacity = bytes.length + bytes.length / 2L + 10L * configuration.size;
      requireRoom(capacity + 8L * table.length);
      bytes = Arrays.copyOf(bytes, (int) capacity);
    }
    int start = end + 4;
    int at = start;
    long hash = 0;
    for (int i = 0, last = -1; i < configuration.size; i++) {
      int count = configuration.counts[i];
      if (count > 0) {
        int state = configuration.states[i];
        at = write(write(at, state - last), count);
        last = state;
        hash += count * code(state);
      }
    }
    bytes[at++] = 0;
    int tag = (int) (hash >>> 32);
    int mask = table.length - 1;
    int slot = tag & mask;
    for (; table[slot] != 0; slot = (slot + 1) & mask) {
      int known = (int) table[slot];
      if ((int) (table[slot] >>> 32) == tag && same(known + 4, start, at - start)) {
        return known;
      }
    }
    int position = end;
    table[slot] = (long) tag << 32 | position;
    for (int i = 0; i < 4; i++) {
      bytes[position + i] = (byte) (parent >> (8 * i));
    }
    for (int state : configuration.move) {
      at = write(at, state);
    }
    end = at;
    if (++size > table.length * 0.7) {
      grow();
    }
    return position;
  }

  /** Compares eight bytes at a time. The array always has room to read past a record. */
  private boolean same(int a, int b, int length) {
    for (int i = 0; i < length; i += Long.BYTES) {
      long difference = (long) WORDS.get(bytes, a + i) ^ (long) WORDS.get(bytes, b + i);
      if ((length - i >= Long.BYTES ? difference : difference << (Long.SIZE - 8 * (length - i)))
          != 0) {
        return false;
      }
    }
    return true;
  }

  private void requireRoom(long needed) {
    if (needed > MAX_BYTES) {
      throw new GaveUp("out of memory after " + size + " configurations of one input");
    }
  }

  private void grow() {
    requireRoom(bytes.length + 16L * table.length);
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & (table.length - 1);
        while (table[slot] != 0) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = entry;
      }
    }
  }

  private int write(int position, int value) {
    int at = position;
    int rest = value;
    for (; rest >= 128; rest >>>= 7) {
      bytes[at++] = (byte) (rest | 128);
    }
    bytes[at] = (byte) rest;
    return at + 1;
  }

  private int read() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[cursor++];
      value |= (next & 127) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  /** Unpacks a record and returns the position of the next. */
  int unpack(int position, Unpacked into) {
    cursor = position + 4;
    into.size = 0;

    for (int state = -1, gap = read(); gap != 0; gap = read()) {
      state += gap;
      into.reserve(into.size + 1);
      into.states[into.size] = state;
      into.counts[into.size++] = read();
    }
    for (int i = 0; i < into.move.length; i++) {
      into.move[i] = read();
    }
    return cursor;
  }

  Vector get(int position) {
    Unpacked unpacked = new Unpacked();
    unpack(position, unpacked);
    return unpacked.vector();
  }

  /** The configuration from which this one was first reached; 0 for the first. */
  int parent(int position) {
    return IntStream.range(0, 4).map(i -> (bytes[position + i] & 255) << (8 * i)).sum();
  }
}
