package sensei.analysis;

import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.ge;
import static sensei.logic.Exprs.not;
import static sensei.logic.Exprs.num;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import sensei.base.Budget;
import sensei.base.Words;
import sensei.evidence.Checker;
import sensei.evidence.Invalid;
import sensei.evidence.LemmaObligations;
import sensei.evidence.NetReplay;
import sensei.evidence.Proof;
import sensei.evidence.Run;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.net.Query;
import sensei.net.Schedule;
import sensei.prove.Coverability;
import sensei.prove.Induction;
import sensei.prove.Lemmas;
import sensei.search.GuidedSearch;
import sensei.search.RandomWalks;
import sensei.search.Rounds;
import sensei.search.Traces;
import sensei.solver.Solver;

/**
 * The schedule for general nets. One thread walks at random for all open questions; the other takes
 * them through the solver's methods, each method for all questions before the next dearer one.
 */
final class NetVerification {
  private static final long FIRST_WALK = 30_000;
  private static final int WORK = 2_000_000;

  private final Net net;
  private final List<Query> queries;
  private final boolean basic;
  private final Race<Result> race;
  private final Budget budget;

  private NetVerification(Model.OfNet model, List<String> properties, boolean basic, Budget outer) {
    net = model.net();
    queries = model.queries().stream().filter(q -> properties.contains(q.property())).toList();
    this.basic = basic;
    race = new Race<>(properties, outer);
    budget = race.budget();
  }

  static List<Result> of(Model.OfNet model, List<String> properties, boolean basic, Budget budget) {
    NetVerification all = new NetVerification(model, properties, basic, budget);
    all.race.start(0, properties, all::begin);
    boolean late = all.race.finish();
    return properties.stream()
        .map(
            property ->
                all.race
                    .answer(property)
                    .orElseGet(
                        () ->
                            new Result.Unknown(
                                property,
                                all.race.reason(property, late)
                                    + "; no invariant rules the target out, and no run reached it",
                                "a longer --timeout")))
        .toList();
  }

  private List<Query> open() {
    return queries.stream().filter(q -> race.open(q.property())).toList();
  }

  private void begin() {
    RandomWalks walks = new RandomWalks(net, starts());
    walks
        .walk(open(), FIRST_WALK, budget)
        .forEach((query, schedule) -> reached(query, schedule, "random walk"));
    race.start(
        1,
        List.of(),
        () -> {
          while (!open().isEmpty()) {
            budget.check();
            walks
                .walk(open(), 10 * FIRST_WALK, budget)
                .forEach((query, schedule) -> reached(query, schedule, "random walk"));
          }
        });
    try (Checker checker = new Checker(budget)) {
      for (int work = WORK;
          !open().isEmpty();
          work = (int) Math.min(Integer.MAX_VALUE / 2, 6L * work)) {
        budget.check();
        for (Query query : open()) {
          budget.report("working on " + Words.count(open().size(), "open question"));
          attempt(query, work, checker);
        }
      }
    }
  }

  /** A few allowed inputs, small and larger. */
  private List<long[]> starts() {
    if (net.inputs().isEmpty()) {
      return List.of(new long[0]);
    }
    try (Solver solver = Solver.integer(budget)) {
      solver.add(net.admitted());
      return LongStream.of(0, 1, 2, 3, 8, 40)
          .mapToObj(
              least ->
                  solver.solve(and(net.inputs().stream().map(x -> ge(x, num(least))).toList())))
          .flatMap(Optional::stream)
          .map(model -> Net.values(net.inputs(), model))
          .toList();
    }
  }

  /** Each question has lemmas of its own, so its proof does not depend on what the walks settle. */
  private void attempt(Query query, int work, Checker checker) {
    Expr safe = not(query.target());
    try (Lemmas lemmas = new Lemmas(net, Optional.empty(), basic, budget)) {
      Induction induction = new Induction(lemmas, work);
      Consumer<Supplier<Optional<Proof.Safety>>> prove =
          method ->
              step(
                  query,
                  () ->
                      method
                          .get()
                          .ifPresent(
                              proof ->
                                  race.settle(
                                      query.property(),
                                      new Result.ByProof(
                                          query.property(),
                                          !query.wanted(),
                                          proof,
                                          ProtocolProver.checked(
                                              checker,
                                              () ->
                                                  LemmaObligations.safety(
                                                      net, proof, query.target(), budget)),
                                          Optional.of(net),
                                          Optional.empty()))));
      prove.accept(() -> induction.implied(safe));
      lemmas.countFirings();
      prove.accept(() -> induction.implied(safe));
      step(
          query,
          () ->
              new GuidedSearch(net, work, budget)
                  .to(query.target())
                  .ifPresent(schedule -> reached(query, schedule, "guided search")));
      if (basic) {
        return;
      }
      prove.accept(() -> induction.inductive("target excluded", safe, 1));
      step(
          query,
          () ->
              Coverability.of(lemmas, query.target())
                  .ifPresent(
                      outcome -> {
                        if (outcome instanceof Coverability.Safe closed) {
                          prove.accept(
                              () ->
                                  new Induction(lemmas)
                                      .inductive("backward coverability", closed.invariant(), 1));
                        } else {
                          reached(
                              query,
                              ((Coverability.Covered) outcome).schedule(),
                              "backward coverability");
                        }
                      }));
      for (int depth : work == WORK ? List.of(2, 4) : List.of(2, 4, 8, 16)) {
        step(
            query,
            () ->
                new Rounds(net, 2 * depth)
                    .reach(query.target(), work, budget)
                    .ifPresent(schedule -> reached(query, schedule, "bounded SMT search")));
        prove.accept(() -> induction.inductive("k-induction", safe, depth));
      }
    }
  }

  private void step(Query query, Runnable method) {
    if (race.open(query.property())) {
      race.attempt(0, List.of(query.property()), method);
    }
  }

  private void reached(Query query, Schedule schedule, String engine) {
    try {
      Run run = NetReplay.of(net, query, Traces.ofNet(query.property(), net, schedule), budget);
      race.settle(
          query.property(),
          new Result.ByRun(query.property(), query.wanted(), run, false, engine, Map.of()));
    } catch (Invalid e) {
      race.note(query.property(), 2, "a run from the " + engine + " did not replay: " + e.reason());
    }
  }
}
