package sensei.spec;

import java.util.List;
import sensei.logic.Expr;
import sensei.protocol.Rules;

/** What an expression stands for. */
sealed interface Value {
  /** An integer term or a formula. */
  record Scalar(Expr expr) implements Value {}

  /** A list or vector, indexed from 1. */
  record Sequence(List<Expr> elements) implements Value {}

  /**
   * The state of a component: the field that holds it, its slots, and the agent of a rule it came
   * from.
   */
  record Part(Rules.Field field, List<Expr> slots, int agent) implements Value {}
}
