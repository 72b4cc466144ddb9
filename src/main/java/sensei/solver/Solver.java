package sensei.solver;

import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.num;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import sensei.base.Budget;
import sensei.logic.Expr;

/** An incremental solver for one thread. A query it cannot answer throws {@link GaveUp}. */
public interface Solver extends AutoCloseable {
  /** Opens a solver over the integers. */
  static Solver integer(Budget budget) {
    return new Z3Solver(budget, false);
  }

  /** Opens a solver over the rationals, for homogeneous systems: models are scaled to integers. */
  static Solver rational(Budget budget) {
    return new Z3Solver(budget, true);
  }

  /** Z3's version. Throws {@link InputError}, with the remedy, if the library does not load. */
  static String version() {
    return Z3Solver.version();
  }

  void add(Expr formula);

  /** Adds a formula that only counts in checks that name the returned switch. */
  int addSwitched(Expr formula);

  void push();

  void pop();

  /** Forgets everything. */
  void reset();

  /** Bounds each later check by a repeatable amount of work (Z3's rlimit); 0 lifts the bound. */
  void limit(int work);

  boolean satisfiable(Collection<Integer> switches);

  default boolean satisfiable() {
    return satisfiable(List.of());
  }

  /** After a satisfiable check: a solution, with 0 for variables that do not matter. */
  ToLongFunction<Expr.Var> model();

  /** After an unsatisfiable check: switches that suffice for that, in ascending order. */
  List<Integer> core();

  /** A solution with one more formula, which is not kept. */
  default Optional<ToLongFunction<Expr.Var>> solve(Expr formula) {
    push();
    try {
      add(formula);
      return satisfiable() ? Optional.of(model()) : Optional.empty();
    } finally {
      pop();
    }
  }

  /**
   * Improves a solution until a non-negative term is least. The function solves with one more
   * formula.
   */
  static ToLongFunction<Expr.Var> minimise(
      Function<Expr, Optional<ToLongFunction<Expr.Var>>> solve,
      Expr term,
      ToLongFunction<Expr.Var> solution) {
    ToLongFunction<Expr.Var> best = solution;
    for (long low = 0; low < term.value(best); ) {
      long middle = low + (term.value(best) - 1 - low) / 2;
      Optional<ToLongFunction<Expr.Var>> better = solve.apply(le(term, num(middle)));
      if (better.isPresent()) {
        best = better.get();
      } else {
        low = middle + 1;
      }
    }
    return best;
  }

  @Override
  void close();
}
