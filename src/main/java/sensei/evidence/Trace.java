package sensei.evidence;

import java.util.List;
import java.util.Map;

/** A run that is claimed to refute a property. Only {@link Replay} says whether it does. */
public record Trace(String property, Map<String, Long> input, List<Step> steps) {
  public static final String CORRECT = "correct";
  public static final String ROBUST = "robust";

  /** The property of an attack that bounds a global tolerance, and may exceed the initial one. */
  public static final String TOLERANCE = "tolerance";

  public long snipes() {
    return steps.stream().filter(Step.Snipe.class::isInstance).count();
  }

  public long agents() {
    return input.values().stream().reduce(0L, Math::addExact);
  }

  public Trace against(String other) {
    return new Trace(other, input, steps);
  }
}
