package sensei.evidence;

import static sensei.logic.Exprs.FALSE;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import sensei.base.Budget;
import sensei.logic.Expr;
import sensei.solver.Solver;

/** Discharges obligations with Z3, one query each and no search. For one thread. */
public final class Checker implements AutoCloseable {
  private final Budget budget;
  private final Set<List<Expr>> discharged = new HashSet<>();
  private @Nullable Solver solver;

  public Checker(Budget budget) {
    this.budget = budget;
  }

  /**
   * Throws {@link Invalid} if an obligation is satisfiable, and {@link GaveUp} if one stays open.
   */
  public void discharge(List<Obligation> obligations) {
    discharge(obligations, 0);
  }

  /** The same, with a bound on the work for each query. */
  public void discharge(List<Obligation> obligations, int work) {
    for (Obligation obligation : obligations) {
      if (counterexample(obligation, work).isPresent()) {
        throw new Invalid(
            "this obligation fails: " + obligation.part() + ", " + obligation.claim());
      }
    }
  }

  /** A solution of an obligation, which shows that it fails. */
  public Optional<ToLongFunction<Expr.Var>> counterexample(Obligation obligation, int work) {
    if (discharged.contains(obligation.assertions()) || obligation.assertions().contains(FALSE)) {
      return Optional.empty();
    }
    if (solver == null) {
      solver = Solver.integer(budget);
    }
    solver.reset();
    solver.limit(work);
    obligation.assertions().forEach(solver::add);
    if (solver.satisfiable()) {
      return Optional.of(solver.model());
    }
    discharged.add(obligation.assertions());
    return Optional.empty();
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
  }
}
