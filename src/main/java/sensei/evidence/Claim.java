package sensei.evidence;

import static sensei.logic.Exprs.TRUE;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.eq;
import static sensei.logic.Exprs.iff;
import static sensei.logic.Exprs.implies;
import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.lt;
import static sensei.logic.Exprs.minus;
import static sensei.logic.Exprs.num;
import static sensei.logic.Exprs.or;
import static sensei.logic.Exprs.sum;
import static sensei.logic.Exprs.var;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.protocol.Inputs;

/**
 * What a convergence proof claims: for every judged input and number of snipes {@code k} in the
 * scope, fair runs settle on the predicate's value.
 *
 * @param sniper false if k is 0
 * @param tolerant whether k is also at most the initial tolerance
 * @param goal if present, what the marking settles in, in place of the right output
 */
public record Claim(Expr scope, boolean sniper, boolean tolerant, Optional<Expr> goal) {
  public static final Expr SNIPES = var("k");
  public static final Claim CORRECT = new Claim(TRUE, false, false);
  public static final Claim ROBUST = new Claim(TRUE, true, true);

  public Claim(Expr scope, boolean sniper, boolean tolerant) {
    this(scope, sniper, tolerant, Optional.empty());
  }

  static Claim settlesIn(Expr goal) {
    return new Claim(TRUE, false, false, Optional.of(goal));
  }

  public Claim within(Expr bound) {
    return new Claim(and(scope, bound), sniper, tolerant, goal);
  }

  public String property() {
    return !sniper ? Trace.CORRECT : tolerant ? Trace.ROBUST : Trace.TOLERANCE;
  }

  /** The scope of everything smaller than a run: fewer agents, or as many and fewer snipes. */
  public static Expr smallerThan(Inputs inputs, long agents, long snipes) {
    return or(
        lt(inputs.population(), num(agents)),
        and(eq(inputs.population(), num(agents)), lt(SNIPES, num(snipes))));
  }

  /** One instance of "k is within the initial tolerance". It is sound for any terms at all. */
  public static Expr tolerates(Inputs inputs, List<Expr> removal) {
    List<Expr> x = inputs.variables();
    List<Expr> rest =
        IntStream.range(0, x.size()).mapToObj(i -> minus(x.get(i), removal.get(i))).toList();
    return implies(
        and(Net.natural(removal), Net.natural(rest), le(sum(removal), SNIPES)),
        and(
            inputs.precondition().substitute(x, rest),
            iff(inputs.predicate(), inputs.predicate().substitute(x, rest))));
  }
}
