package sensei.analysis;

import static sensei.logic.Exprs.FALSE;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.ge;
import static sensei.logic.Exprs.implies;
import static sensei.logic.Exprs.not;
import static sensei.logic.Exprs.num;
import static sensei.logic.Exprs.sum;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import sensei.base.Budget;
import sensei.base.Escape;
import sensei.base.GaveUp;
import sensei.base.Words;
import sensei.evidence.Checker;
import sensei.evidence.LemmaObligations;
import sensei.evidence.Proof;
import sensei.evidence.RuleObligations;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.net.Transition;
import sensei.protocol.Annotations;
import sensei.protocol.Family;
import sensei.protocol.GroundNet;
import sensei.protocol.Protocol;
import sensei.prove.Induction;
import sensei.prove.Lemmas;
import sensei.prove.RuleSearch;
import sensei.search.Bounds;
import sensei.search.ExplicitSearch;
import sensei.search.GuidedSearch;
import sensei.search.Meter;
import sensei.search.Traces;

/**
 * Decides a protocol's declared invariants. Each is tried alone on the rules; then with the others
 * on the rules, or with inferred lemmas on the net, whichever is likely cheaper first. An explicit
 * search for a violation runs beside that.
 */
final class Invariants {
  /** Up to this many transitions, the net is cheaper than the rules with all their hints. */
  private static final int SMALL_NET = 200;

  private static final long GLANCE = 300;

  private final Protocol protocol;
  private final Annotations annotations;
  private final Grounding grounding;
  private final boolean basic;
  private final Race<Result> race;
  private final Budget budget;
  private volatile boolean proving = true;

  private Invariants(Protocol protocol, Grounding grounding, boolean basic, Race<Result> race) {
    this.protocol = protocol;
    this.grounding = grounding;
    this.basic = basic;
    this.race = race;
    annotations = protocol.annotations();
    budget = race.budget();
  }

  static void start(Protocol protocol, Grounding grounding, boolean basic, Race<Result> race) {
    Invariants invariants = new Invariants(protocol, grounding, basic, race);
    race.start(0, invariants.names(), invariants::prove);
  }

  private List<Annotations.Invariant> open() {
    return annotations.invariants().stream().filter(i -> race.open(i.property())).toList();
  }

  private List<String> names() {
    return open().stream().map(Annotations.Invariant::property).toList();
  }

  /** The formula that the net's reachable markings must satisfy. Snipes stop at the floor. */
  static Expr formula(GroundNet ground, Annotations.Invariant invariant, Budget budget) {
    Expr formula =
        ground
            .protocol()
            .annotations()
            .ground(invariant.formula(), ground.states(), ground.net().marking(), budget);
    return invariant.survivesSnipes()
        ? implies(ge(sum(ground.net().marking()), num(ground.inputs().floor())), formula)
        : formula;
  }

  static Net net(GroundNet ground, Annotations.Invariant invariant) {
    return invariant.survivesSnipes() ? ground.net().withSnipes() : ground.net();
  }

  static Result.ByProof ruleLevel(
      Family family, String property, Proof.RuleLevel proof, Checker checker) {
    return new Result.ByProof(
        property,
        true,
        proof,
        ProtocolProver.checked(checker, () -> new RuleObligations(family, proof).of(property)),
        Optional.empty(),
        Optional.of(family));
  }

  private void prove() {
    try (Checker checker = new Checker(budget)) {
      Optional<Family> family = protocol.family().filter(f -> !f.rules().hasComponents());
      Optional<RuleSearch> rules = family.map(f -> new RuleSearch(f, false, checker, budget));
      BiConsumer<Annotations.Invariant, Proof.RuleLevel> settle =
          (i, proof) ->
              race.settle(
                  i.property(), ruleLevel(family.orElseThrow(), i.property(), proof, checker));
      rules.ifPresent(
          r -> open().forEach(i -> r.alone(i).ifPresent(proof -> settle.accept(i, proof))));
      if (open().isEmpty()) {
        return;
      }
      race.start(2, names(), this::search);
      Runnable together =
          () ->
              rules.ifPresent(
                  r ->
                      open()
                          .forEach(
                              i ->
                                  race.attempt(
                                      0,
                                      List.of(i.property()),
                                      () -> settle.accept(i, r.prove(i.property())))));
      boolean small =
          grounding.possible() && grounding.get().net().transitions().size() <= SMALL_NET;
      if (!small) {
        together.run();
      }
      for (boolean snipes : List.of(false, true)) {
        if (open().stream().anyMatch(i -> i.survivesSnipes() == snipes)) {
          race.attempt(1, names(), () -> onNet(grounding.get(), snipes, checker));
        }
      }
      if (small) {
        together.run();
      }
    } finally {
      proving = false;
    }
  }

  private void onNet(GroundNet ground, boolean snipes, Checker checker) {
    Map<Annotations.Invariant, Expr> unproved = new LinkedHashMap<>();
    annotations.invariants().stream()
        .filter(i -> i.survivesSnipes() == snipes)
        .forEach(i -> unproved.put(i, formula(ground, i, budget)));
    Map<Annotations.Invariant, Expr> formulas = Map.copyOf(unproved);
    Net net = net(ground, unproved.keySet().iterator().next());
    BiConsumer<Annotations.Invariant, Proof.Safety> settle =
        (i, proof) -> {
          unproved.remove(i);
          race.settle(
              i.property(),
              new Result.ByProof(
                  i.property(),
                  true,
                  proof,
                  ProtocolProver.checked(
                      checker,
                      () ->
                          LemmaObligations.safety(
                              net, proof, not(formulas.getOrDefault(i, FALSE)), budget)),
                  Optional.of(net),
                  Optional.empty()));
        };
    try (Lemmas lemmas = new Lemmas(net, Optional.of(ground).filter(g -> !snipes), basic, budget)) {
      Induction induction = new Induction(lemmas);
      for (int pass = 0; pass < 2 && !unproved.isEmpty(); pass++) {
        for (Annotations.Invariant invariant : List.copyOf(unproved.keySet())) {
          Expr formula = formulas.getOrDefault(invariant, FALSE);
          GaveUp.attempt(
                  budget,
                  () ->
                      induction
                          .inductive("declared invariant", formula, 1)
                          .or(() -> induction.implied(formula)))
              .ifPresentOrElse(
                  proof -> settle.accept(invariant, proof),
                  () ->
                      induction
                          .obstacle()
                          .ifPresent(
                              model ->
                                  race.note(
                                      invariant.property(),
                                      1,
                                      obstacle(ground, net, formula, model))));
        }
        together(induction, net, new LinkedHashMap<>(unproved), settle);
        lemmas.countFirings();
      }
    }
    unproved.forEach(
        (invariant, formula) ->
            GaveUp.attempt(budget, () -> new GuidedSearch(net, 5_000_000, budget).to(not(formula)))
                .ifPresent(
                    schedule ->
                        race.offer(
                            invariant.property(),
                            Result.ByRun.of(
                                protocol,
                                Traces.ofProtocol(
                                    invariant.property(), ground, schedule, new long[0]),
                                false,
                                "guided search",
                                budget))));
  }

  /** Proves the conjunction, dropping whichever invariants a counterexample to induction breaks. */
  private void together(
      Induction induction,
      Net net,
      Map<Annotations.Invariant, Expr> rest,
      BiConsumer<Annotations.Invariant, Proof.Safety> settle) {
    while (rest.size() > 1) {
      Optional<Proof.Safety> proof =
          GaveUp.attempt(
              budget, () -> induction.inductive("declared invariants", and(rest.values()), 1));
      proof.ifPresent(found -> rest.keySet().forEach(invariant -> settle.accept(invariant, found)));
      Optional<ToLongFunction<Expr.Var>> obstacle = induction.obstacle();
      if (obstacle.isEmpty()
          || !rest.values()
              .removeIf(formula -> breaking(net, formula, obstacle.get()).isPresent())) {
        return;
      }
    }
  }

  private static Optional<Transition> breaking(
      Net net, Expr formula, ToLongFunction<Expr.Var> model) {
    long[] marking = Net.values(net.marking(), model);
    return net.transitions().stream()
        .filter(
            t ->
                t.pre().coveredBy(marking)
                    && !formula.holds(
                        v ->
                            model.applyAsLong(v)
                                + (Net.indexOf(v, 'm') < 0
                                    ? 0
                                    : t.effect().get(Net.indexOf(v, 'm')))))
        .findFirst();
  }

  private static String obstacle(
      GroundNet ground, Net net, Expr formula, ToLongFunction<Expr.Var> model) {
    return "counterexample to induction: for the input "
        + Words.assignment(ground.inputs().named(Net.values(net.inputs(), model)))
        + " it holds of "
        + Words.multiset(net.named(Net.values(net.marking(), model)))
        + ", which may be unreachable, but not after "
        + breaking(net, formula, model)
            .map(t -> Escape.line(t.name()) + " on " + Words.multiset(net.named(t.pre())))
            .orElse("one more step");
  }

  /** Searches the open invariants in turn with growing effort, until each has a run. */
  private void search() {
    for (long limit = GLANCE; !open().isEmpty(); limit = Math.min(4 * limit, Long.MAX_VALUE / 8)) {
      for (Annotations.Invariant invariant : open()) {
        ExplicitSearch search = new ExplicitSearch(protocol, new Meter(budget, limit));
        GaveUp.attempt(budget, () -> search.violation(invariant, Bounds.NONE))
            .ifPresent(
                trace ->
                    race.settle(
                        invariant.property(),
                        Result.ByRun.of(protocol, trace, true, "explicit search", budget)));
        if (limit > 50 * GLANCE) {
          race.answer(invariant.property())
              .ifPresent(offered -> race.settle(invariant.property(), offered));
        }
      }
      double until = budget.secondsLeft() - 2;
      race.await(() -> !proving || budget.secondsLeft() < until);
    }
  }
}
