package sensei.spec;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the user may override in a file.
 *
 * @param parameters values by name; a list is "3,2"
 * @param needsPredicate whether a file that decides nothing is an error
 */
public record Settings(
    Map<String, String> parameters,
    Optional<String> predicate,
    OptionalInt floor,
    boolean needsPredicate) {
  public static final Settings DEFAULT =
      new Settings(Map.of(), Optional.empty(), OptionalInt.empty(), true);

  static final Settings PART = new Settings(Map.of(), Optional.empty(), OptionalInt.empty(), false);

  public Settings with(Map<String, String> values) {
    return new Settings(values, predicate, floor, needsPredicate);
  }
}
