package sensei.analysis;

import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.eq;
import static sensei.logic.Exprs.not;
import static sensei.logic.Exprs.num;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.base.Words;
import sensei.evidence.Checker;
import sensei.evidence.Claim;
import sensei.evidence.Invalid;
import sensei.evidence.Obligation;
import sensei.evidence.Proof;
import sensei.evidence.Situation;
import sensei.evidence.StageObligations;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.net.Schedule;
import sensei.protocol.Annotations;
import sensei.protocol.GroundNet;
import sensei.prove.Induction;
import sensei.prove.Inquiry;
import sensei.prove.Lemmas;
import sensei.prove.StageSearch;
import sensei.search.BoundedSearch;
import sensei.search.GuidedSearch;
import sensei.search.Least;
import sensei.search.Traces;

/** The solver-based methods for one ground protocol, each followed by its check. For one thread. */
final class ProtocolProver implements AutoCloseable {
  private static final int CANDIDATES = 8;
  private static final int WORK = 20_000_000;

  private final GroundNet ground;
  private final Budget budget;
  private final Lemmas lemmas;
  private final StageSearch stages;
  private final Checker checker;
  private boolean strengthened;

  ProtocolProver(GroundNet ground, boolean basic, Budget budget) {
    this.ground = ground;
    this.budget = budget;
    budget.report("inferring invariants");
    lemmas = new Lemmas(ground.net(), Optional.of(ground), basic, budget);
    stages = new StageSearch(ground, lemmas);
    checker = new Checker(budget);
    strengthened = basic;
  }

  /** Discharges obligations. An engine's faulty proof is no result. */
  static List<Obligation> checked(Checker checker, Supplier<List<Obligation>> derive) {
    try {
      List<Obligation> obligations = derive.get();
      checker.discharge(obligations);
      return obligations;
    } catch (Invalid e) {
      throw new GaveUp("the checker rejected the proof: " + e.reason());
    }
  }

  /** A checked proof of a claim. Gives up with what stays open. */
  Result.ByProof prove(Claim claim) {
    budget.report("proving " + claim.property());
    Proof.Convergence proof = stages.prove(claim);
    budget.report("checking the proof of " + claim.property());
    return new Result.ByProof(
        claim.property(),
        true,
        proof,
        checked(checker, () -> StageObligations.of(ground, claim, proof, budget)),
        Optional.of(ground.net()),
        Optional.empty());
  }

  boolean proves(Claim claim) {
    return GaveUp.attempt(budget, () -> Optional.of(prove(claim))).isPresent();
  }

  /** Adds the costlier lemmas: the file's invariants that can be proved, and the state equation. */
  private void strengthen() {
    strengthened = true;
    Annotations annotations = ground.protocol().annotations();
    List<Expr> declared =
        annotations.invariants().stream()
            .flatMap(
                invariant ->
                    GaveUp.attempt(
                        budget,
                        () ->
                            Optional.of(
                                annotations.ground(
                                    invariant.formula(),
                                    ground.states(),
                                    ground.net().marking(),
                                    budget)))
                        .stream())
            .toList();
    for (Expr formula :
        Stream.concat(
                declared.stream(), declared.size() > 1 ? Stream.of(and(declared)) : Stream.of())
            .toList()) {
      GaveUp.attempt(
          budget, () -> new Induction(lemmas).inductive("declared invariant", formula, 1));
    }
    lemmas.countFirings();
  }

  /**
   * A proof or an attack, cheap methods first. Each reason for a failed proof goes to the listener.
   */
  Optional<Result> decide(Claim claim, Consumer<String> open) {
    Supplier<Optional<Result>> once =
        () -> {
          try {
            return Optional.of(GaveUp.guard(() -> prove(claim)));
          } catch (GaveUp e) {
            budget.check();
            open.accept(e.reason());
            return guided(claim).map(Result.class::cast);
          }
        };
    return once.get()
        .or(
            () -> {
              if (strengthened) {
                return Optional.empty();
              }
              strengthen();
              return once.get();
            })
        .or(
            () ->
                Stream.of(2, 4, 8)
                    .flatMap(
                        rounds ->
                            GaveUp.attempt(budget, () -> bounded(claim, rounds, WORK)).stream())
                    .findFirst());
  }

  /**
   * Schedules the smallest wrong end that the lemmas allow, or failing that one of the next few.
   */
  Optional<Result.ByRun> guided(Claim claim) {
    budget.report("following the failed proof to an attack");
    return GaveUp.attempt(
        budget,
        () -> {
          Net net = ground.net();
          Situation end = Situation.start(ground, claim);
          GuidedSearch search = new GuidedSearch(net, WORK / 4, budget);
          List<Expr> untried = new ArrayList<>();
          try (Inquiry inquiry = Inquiry.wrongEnds(lemmas, ground, claim)) {
            while (untried.size() < CANDIDATES) {
              Optional<ToLongFunction<Expr.Var>> found =
                  inquiry.find(
                      and(untried),
                      solve ->
                          Least.of(solve, ground.inputs())
                              .map(
                                  least ->
                                      solve
                                          .apply(
                                              and(
                                                  Claim.smallerThan(
                                                      ground.inputs(),
                                                      ground.inputs().population().value(least),
                                                      Claim.SNIPES.value(least) + 1),
                                                  lemmas.early()))
                                          .orElse(least)));
              if (found.isEmpty()) {
                break;
              }
              long[] input = Net.values(net.inputs(), found.get());
              long[] marking = Net.values(net.marking(), found.get());
              Optional<Schedule> schedule = search.to(input, marking);
              if (schedule.isPresent()) {
                return Optional.of(
                    Result.ByRun.of(
                        ground.protocol(),
                        Traces.ofProtocol(
                            claim.property(),
                            ground,
                            schedule.get(),
                            Traces.sniped(end, found.get())),
                        false,
                        "guided search",
                        budget));
              }
              untried.add(
                  not(
                      and(
                          ground.inputs().exactly(input),
                          and(
                              IntStream.range(0, marking.length)
                                  .mapToObj(p -> eq(net.marking().get(p), num(marking[p])))
                                  .toList()))));
            }
          }
          return Optional.empty();
        });
  }

  /** The smallest attack of the bounded SMT encoding. */
  Optional<Result.ByRun> bounded(Claim claim, int rounds, int work) {
    budget.report("searching runs of " + Words.count(rounds, "round"));
    return new BoundedSearch(ground, claim, rounds)
        .smallest(work, budget)
        .map(
            trace ->
                Result.ByRun.of(ground.protocol(), trace, false, "bounded SMT search", budget));
  }

  /** The part of a claim that is smaller than an attack on it. */
  Claim below(Claim claim, Result.ByRun attack) {
    return claim.within(
        Claim.smallerThan(
            ground.inputs(), attack.run().trace().agents(), attack.run().trace().snipes()));
  }

  @Override
  public void close() {
    lemmas.close();
    checker.close();
  }
}
