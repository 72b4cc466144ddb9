package sensei.base;

import static java.util.stream.Collectors.joining;

import java.util.Map;

/** Small pieces of English. */
public final class Words {
  private Words() {}

  /** "1 agent", "2 agents". */
  public static String count(long n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  /** "x = 3, y = 4". */
  public static String assignment(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(e -> Escape.line(e.getKey()) + " = " + e.getValue())
        .collect(joining(", "));
  }

  /** "{2 × A, B}". */
  public static String multiset(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .map(e -> (e.getValue() == 1 ? "" : e.getValue() + " × ") + Escape.line(e.getKey()))
        .collect(joining(", ", "{", "}"));
  }
}
