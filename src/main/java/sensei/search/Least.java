package sensei.search;

import static sensei.logic.Exprs.TRUE;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.num;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.evidence.Claim;
import sensei.logic.Expr;
import sensei.protocol.Inputs;
import sensei.protocol.Removals;
import sensei.solver.Solver;

/** Minimises a solution by agents, and then by snipes. */
public final class Least {
  private static final int MAX_ROUNDS = 300;

  private Least() {}

  /**
   * A least solution whose snipes are within the initial tolerance, which is instantiated lazily.
   */
  public static Optional<ToLongFunction<Expr.Var>> tolerated(
      Solver solver, Inputs inputs, Budget budget) {
    Removals removals = new Removals(inputs, Claim.SNIPES);
    return of(
        also -> {
          List<Integer> on = List.of(solver.addSwitched(also));
          for (int round = 0; solver.satisfiable(on); round++) {
            ToLongFunction<Expr.Var> solution = solver.model();
            List<List<Expr>> instances = removals.against(solution, budget);
            if (instances.isEmpty()) {
              return Optional.of(solution);
            }
            if (round > MAX_ROUNDS) {
              throw new GaveUp(
                  "the initial tolerance needs more than " + MAX_ROUNDS + " instances");
            }
            instances.forEach(removal -> solver.add(Claim.tolerates(inputs, removal)));
          }
          return Optional.empty();
        },
        inputs);
  }

  /** The function gives a solution that also satisfies a formula. */
  public static Optional<ToLongFunction<Expr.Var>> of(
      Function<Expr, Optional<ToLongFunction<Expr.Var>>> find, Inputs inputs) {
    return find.apply(TRUE)
        .map(
            any -> {
              ToLongFunction<Expr.Var> fewest = Solver.minimise(find, inputs.population(), any);
              Expr size = le(inputs.population(), num(inputs.population().value(fewest)));
              return Solver.minimise(also -> find.apply(and(size, also)), Claim.SNIPES, fewest);
            });
  }
}
