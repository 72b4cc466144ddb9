package sensei.prove;

import static sensei.logic.Exprs.ONE;
import static sensei.logic.Exprs.ZERO;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.between;
import static sensei.logic.Exprs.ge;
import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.num;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.logic.Expr;
import sensei.logic.Exprs;
import sensei.net.Net;
import sensei.net.Vector;
import sensei.solver.Solver;

/** Weights of places that no effect in a set raises, found by linear programming. */
final class Potentials implements AutoCloseable {
  private static final int WORK = 300_000;

  private final List<Vector> effects;
  private final List<Expr> weights;
  private final Budget budget;
  private @Nullable Solver binary;
  private @Nullable Solver rational;

  Potentials(int places, List<Vector> effects, Budget budget) {
    this.effects = effects;
    this.weights = Exprs.vars("y", places);
    this.budget = budget;
  }

  private Solver constrained(Solver solver) {
    effects.forEach(effect -> solver.add(le(effect.dot(weights), ZERO)));
    return solver;
  }

  private long[] read(ToLongFunction<Expr.Var> model) { return Kernel.normalise(Net.values(weights, model)); }

  /** Weights that a change would raise, so that no run makes it. Weights 0 and 1 are preferred. */
  Optional<long[]> raisedBy(long[] change) {
    Expr raised = ge(Net.weigh(change, weights), ONE);
    if (rational == null) {
      rational = constrained(Solver.rational(budget));
    }
    Optional<long[]> any = rational.solve(raised).map(this::read);
    if (any.isEmpty()) {
      return any;
    }
    if (binary == null) {
      binary = constrained(Solver.integer(budget));
      binary.add(and(weights.stream().map(w -> between(ZERO, w, ONE)).toList()));
      binary.limit(WORK);
    }
    Solver small = binary;
    return GaveUp.attempt(budget, () -> small.solve(raised).map(this::read)).or(() -> any);
  }

  /**
   * Weights that as many effects as possible lower. An unsatisfiable core is a set of effects that
   * cancel out, and none of those can.
   */
  long[] strictest() {
    Set<Vector> all = new HashSet<>(effects);
    try (Solver solver = constrained(Solver.rational(budget))) {
      Set<Integer> strict = new LinkedHashSet<>();
      for (Vector effect : effects) {
        if (!all.contains(Vector.EMPTY.add(-1, effect))) {
          strict.add(solver.addSwitched(le(effect.dot(weights), num(-1))));
        }
      }
      while (!solver.satisfiable(strict)) {
        solver.core().forEach(strict::remove);
      }
      return read(solver.model());
    }
  }

  @Override
  public void close() {
    Stream.of(binary, rational).filter(Objects::nonNull).forEach(Solver::close);
  }
}
