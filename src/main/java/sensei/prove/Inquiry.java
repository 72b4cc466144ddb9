package sensei.prove;

import static sensei.logic.Exprs.TRUE;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.num;
import static sensei.logic.Exprs.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sensei.base.GaveUp;
import sensei.evidence.Claim;
import sensei.evidence.Exclusion;
import sensei.evidence.LemmaObligations;
import sensei.evidence.Situation;
import sensei.evidence.Support;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.protocol.GroundNet;
import sensei.protocol.Removals;
import sensei.solver.Solver;

/**
 * Counterexample-guided refinement for one goal. It asks the solver for a solution and adds
 * tolerance instances and lemmas that rule it out, until there is none or one withstands them.
 */
public final class Inquiry implements AutoCloseable {
  private static final int MAX_ROUNDS = 600;
  private static final int MODEST_AFTER = 8;
  private static final int MODEST_AGENTS = 60;
  private static final int TIDY_FACTS = 120;
  private static final int TIDY_WORK = 150_000;

  private final Lemmas lemmas;
  private final Solver solver;
  private final Expr goal;
  private final Optional<Situation> situation;
  private final Optional<Removals> tolerance;
  private final Set<Integer> assumed = new TreeSet<>();
  private final List<Exclusion> exclusions;
  private final List<List<Expr>> removals = new ArrayList<>();
  private int rounds;

  /** A goal about a reachable marking. */
  Inquiry(Lemmas lemmas, Expr goal) {
    this(
        lemmas,
        and(lemmas.net().admitted(), Net.natural(lemmas.net().marking()), goal),
        Optional.empty());
  }

  /** A goal about the survivors at some stage. */
  Inquiry(Lemmas lemmas, Situation now, Expr goal) {
    this(lemmas, and(now.frame(), goal), Optional.of(now));
  }

  private Inquiry(Lemmas lemmas, Expr goal, Optional<Situation> situation) {
    this.lemmas = lemmas;
    this.goal = goal;
    this.situation = situation;
    tolerance =
        situation
            .filter(now -> now.claim().tolerant())
            .map(now -> new Removals(now.ground().inputs(), Claim.SNIPES));
    exclusions =
        situation
            .map(
                now ->
                    lemmas.basic()
                        ? Exclusions.pairwise(now.ground(), now.dead())
                        : Exclusions.cover(now.ground(), now.dead(), lemmas.budget()))
            .orElse(List.of());
    solver = Solver.integer(lemmas.budget());
    solver.add(goal);
    situation
        .map(Situation::survivors)
        .ifPresent(d -> exclusions.forEach(e -> solver.add(e.formula(d))));
    assume(lemmas.standing());
  }

  /** The terminal configurations with a wrong output that the lemmas allow. */
  public static Inquiry wrongEnds(Lemmas lemmas, GroundNet ground, Claim claim) {
    Situation start = Situation.start(ground, claim);
    Situation end = start.kill(start.live());
    return new Inquiry(lemmas, end, end.wrong());
  }

  private void assume(List<Integer> indices) {
    indices.stream()
        .filter(assumed::add)
        .forEach(i -> solver.add(LemmaObligations.withCounts(lemmas.get(i).formula())));
  }

  Inquiry limited(int work) {
    solver.limit(work);
    return this;
  }

  /** A solution of the goal and one more formula that no refinement rules out. */
  public Optional<ToLongFunction<Expr.Var>> find(Expr also) {
    return find(also, solve -> solve.apply(TRUE));
  }

  /**
   * The same, where the caller picks each candidate, given a function that solves with one more
   * formula.
   */
  public Optional<ToLongFunction<Expr.Var>> find(
      Expr also,
      Function<
              Function<Expr, Optional<ToLongFunction<Expr.Var>>>,
              Optional<ToLongFunction<Expr.Var>>>
          pick) {
    for (rounds = 0; ; count()) {
      Optional<ToLongFunction<Expr.Var>> candidate = pick.apply(more -> tolerated(and(also, more)));
      List<Integer> cuts =
          candidate.map(solution -> lemmas.against(solution, assumed)).orElse(List.of());

      if (cuts.isEmpty()) {
        return candidate;
      }
      assume(cuts);
    }
  }

  private void count() {
    // The basic method has nothing to fall back on, so only the time limit stops it.
    if (++rounds > MAX_ROUNDS && !lemmas.basic()) {
      throw new GaveUp("the refinement did not converge in " + MAX_ROUNDS + " rounds");
    }
  }

  /** A solution whose snipes are within the initial tolerance. */
  private Optional<ToLongFunction<Expr.Var>> tolerated(Expr also) {
    for (List<Integer> on = also.equals(TRUE) ? List.of() : List.of(solver.addSwitched(also));
        solver.satisfiable(on);
        count()) {
      ToLongFunction<Expr.Var> solution = modest(solver.model(), on);
      List<List<Expr>> instances =
          tolerance.map(t -> t.against(solution, lemmas.budget())).orElse(List.of());
      if (instances.isEmpty()) {
        return Optional.of(solution);
      }
      removals.addAll(instances);
      instances.forEach(removal -> solver.add(tolerates(removal)));
    }
    return Optional.empty();
  }

  /**
   * Solutions tend to run away from each new instance. A small one, if there is any, is cheaper to
   * judge.
   */
  private ToLongFunction<Expr.Var> modest(ToLongFunction<Expr.Var> solution, List<Integer> on) {
    Expr small = le(sum(lemmas.net().inputs()), num(MODEST_AGENTS));
    if (removals.size() < MODEST_AFTER || small.holds(solution)) {
      return solution;
    }
    return solver.satisfiable(
            Stream.concat(on.stream(), Stream.of(solver.addSwitched(small))).toList())
        ? solver.model()
        : solution;
  }

  private Expr tolerates(List<Expr> removal) {
    return Claim.tolerates(situation.orElseThrow().ground().inputs(), removal);
  }

  /** Everything that has been assumed. */
  Support assumptions() {
    return new Support(List.copyOf(assumed), exclusions, List.copyOf(removals));
  }

  /** Once the goal and a formula have no solution: what that rests on, cut down if it is small. */
  Support support(Expr also) {
    Support whole = assumptions();
    if (assumed.size() + exclusions.size() + removals.size() > TIDY_FACTS || lemmas.basic()) {
      return whole;
    }
    return GaveUp.attempt(
            lemmas.budget(),
            () -> {
              solver.reset();
              solver.limit(TIDY_WORK);
              solver.add(and(goal, also));
              whole
                  .lemmas()
                  .forEach(
                      i ->
                          solver.addSwitched(LemmaObligations.withCounts(lemmas.get(i).formula())));
              situation
                  .map(Situation::survivors)
                  .ifPresent(d -> exclusions.forEach(e -> solver.addSwitched(e.formula(d))));
              removals.forEach(removal -> solver.addSwitched(tolerates(removal)));
              int first = assumed.size();
              int second = first + exclusions.size();
              if (solver.satisfiable(
                  IntStream.range(0, second + removals.size()).boxed().toList())) {
                return Optional.empty();
              }
              List<Integer> core = solver.core();
              return Optional.of(
                  new Support(
                      slice(whole.lemmas(), core, 0),
                      slice(exclusions, core, first),
                      slice(removals, core, second)));
            })
        .orElse(whole);
  }

  private static <T> List<T> slice(List<T> facts, List<Integer> core, int offset) {
    return core.stream()
        .filter(i -> i >= offset && i < offset + facts.size())
        .map(i -> facts.get(i - offset))
        .toList();
  }

  @Override
  public void close() {
    solver.close();
  }
}
