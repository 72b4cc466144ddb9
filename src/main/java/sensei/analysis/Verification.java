package sensei.analysis;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.base.InputError;
import sensei.base.Words;
import sensei.evidence.Checker;
import sensei.evidence.Claim;
import sensei.evidence.Trace;
import sensei.net.Query;
import sensei.protocol.Annotations;
import sensei.protocol.GroundNet;
import sensei.protocol.Protocol;
import sensei.search.Bounds;
import sensei.search.ExplicitSearch;
import sensei.search.Meter;

/**
 * The schedule of {@code verify} for a protocol with fixed parameters. One thread proves, one
 * searches explicitly, and one works on the invariants. The prover's steps do not depend on the
 * others, so its certificate is the same on every run.
 */
public final class Verification {
  /** Configurations that the explicit search tries before it gives the prover a head start. */
  private static final long GLANCE = 1500;

  private static final double HEAD_START_SECONDS = 3;

  /** Configurations within which the explicit search's counterexample wins over the prover's. */
  private static final long PRIORITY = 150_000;

  /**
   * What is asked.
   *
   * @param properties their names, with "invariants" for all of those; empty for all that apply
   */
  public record Request(List<String> properties, boolean allParameters, boolean basic) {
    public static final Request ALL = new Request(List.of(), false, false);

    List<String> select(List<String> available, boolean protocol) {
      for (String name : properties) {
        if (!available.contains(name) && !(protocol && name.equals("invariants"))) {
          throw new InputError(
              "there is no property '"
                  + name
                  + "'"
                  + InputError.suggestion(name, available)
                  + " (the file has "
                  + StringUtils.abbreviate(String.join(", ", available), 200)
                  + ")");
        }
      }
      return available.stream()
          .filter(
              name ->
                  properties.isEmpty()
                      || properties.contains(name)
                      || (name.startsWith("invariant:") && properties.contains("invariants")))
          .toList();
    }
  }

  private final Protocol protocol;
  private final boolean basic;
  private final List<Claim> claims;
  private final Race<Result> race;
  private final Budget budget;
  private final Meter meter;
  private final ExplicitSearch search;
  private volatile boolean searched;

  private Verification(Protocol protocol, List<String> properties, boolean basic, Budget outer) {
    this.protocol = protocol;
    this.basic = basic;
    claims =
        Stream.of(Claim.CORRECT, Claim.ROBUST)
            .filter(claim -> properties.contains(claim.property()))
            .toList();
    race = new Race<>(properties, outer);
    budget = race.budget();
    meter = new Meter(budget, Long.MAX_VALUE);
    search = new ExplicitSearch(protocol, meter);
  }

  /** One result for each property that is asked, in the file's order. */
  public static List<Result> of(Model model, Request request, Budget budget) {
    if (model instanceof Model.OfNet net) {
      if (net.queries().isEmpty()) {
        throw new InputError(
            "a PNML file asks no question; pass the formulas with --formulas FILE.xml");
      }
      return NetVerification.of(
          net,
          request.select(net.queries().stream().map(Query::property).toList(), false),
          request.basic(),
          budget);
    }
    Protocol protocol = model.protocol();
    List<String> properties =
        request.select(
            Stream.concat(
                    Stream.of(Trace.CORRECT, Trace.ROBUST),
                    protocol.annotations().invariants().stream()
                        .map(Annotations.Invariant::property))
                .toList(),
            true);
    Model.OfProtocol given = (Model.OfProtocol) model;
    if (request.allParameters()
        && !given.settings().parameters().keySet().containsAll(protocol.parameters().keySet())) {
      return AllParameters.of(given, properties, budget);
    }
    return new Verification(protocol, properties, request.basic(), budget).run(properties);
  }

  private List<Result> run(List<String> properties) {
    List<String> convergence = claims.stream().map(Claim::property).toList();
    Grounding grounding = new Grounding(protocol, budget);
    if (!claims.isEmpty()) {
      race.start(
          0,
          convergence,
          () -> {
            // Grounding comes first, so that a faulty rule is reported whichever engine is faster.
            race.attempt(0, convergence, grounding::get);
            race.start(1, convergence, this::search);
            race.attempt(0, convergence, () -> prove(grounding.get()));
            proveOnRules();
            if (race.open(Trace.ROBUST)) {
              Result.ByRun.ofAmbush(protocol, Bounds.NONE.from(search.covered() + 1), budget)
                  .ifPresent(this::settleLate);
            }
          });
    }
    if (claims.size() < properties.size()) {
      Invariants.start(protocol, grounding, basic, race);
    }
    boolean late = race.finish();
    return properties.stream()
        .map(property -> race.answer(property).orElseGet(() -> unknown(property, late)))
        .toList();
  }

  private Result unknown(String property, boolean late) {
    boolean invariant = property.startsWith("invariant:");
    String covered =
        invariant || search.covered() < protocol.inputs().floor()
            ? ""
            : "; no counterexample has up to " + Words.count(search.covered(), "agent");
    return new Result.Unknown(
        property,
        race.reason(property, late) + covered,
        (late ? "a longer --timeout, smaller parameters, or " : "")
            + (invariant
                ? "declaring a further invariant that rules that configuration out"
                : "declaring an invariant that the proof lacks; 'sensei search' gives bounded"
                    + " evidence"));
  }

  private void search() {
    try {
      GaveUp.attempt(
          budget,
          () -> {
            refute(new ExplicitSearch(protocol, new Meter(budget, GLANCE)));
            return Optional.empty();
          });
      double until = budget.secondsLeft() - Math.min(HEAD_START_SECONDS, budget.secondsLeft() / 4);
      race.await(() -> race.troubled() || budget.secondsLeft() < until);
      refute(search);
    } finally {
      searched = true;
    }
  }

  private void refute(ExplicitSearch engine) {
    Consumer<Trace> settle =
        trace ->
            race.settle(
                trace.property(),
                Result.ByRun.of(protocol, trace, true, "explicit search", budget));
    AtomicLong from = new AtomicLong();
    if (race.open(Trace.ROBUST)) {
      engine.counterexamples(
          Trace.ROBUST, Bounds.NONE, 1, settle.andThen(trace -> from.set(trace.agents())));
    }
    if (race.open(Trace.CORRECT)) {
      engine.counterexamples(
          Trace.CORRECT, Bounds.NONE.from(from.get()).withoutSnipes(), 1, settle);
    }
  }

  private void prove(GroundNet ground) {
    try (ProtocolProver prover = new ProtocolProver(ground, basic, budget)) {
      for (Claim claim : claims) {
        String property = claim.property();
        if (race.open(property)) {
          race.attempt(
              0,
              List.of(property),
              () ->
                  prover
                      .decide(claim, reason -> race.note(property, 0, reason))
                      .ifPresent(result -> settle(prover, claim, result)));
        }
      }
    }
  }

  /** Where the net is too large or its proof fails, the file's hints may give one on the rules. */
  private void proveOnRules() {
    List<String> open = claims.stream().map(Claim::property).filter(race::open).toList();
    protocol
        .family()
        .filter(f -> !basic && HintedProofs.offered(f))
        .ifPresent(
            family -> {
              try (Checker checker = new Checker(budget)) {
                HintedProofs hinted = new HintedProofs(family, checker, budget);
                open.forEach(
                    property ->
                        race.attempt(
                            2,
                            List.of(property),
                            () -> race.settle(property, hinted.prove(property))));
              }
            });
  }

  private void settle(ProtocolProver prover, Claim claim, Result result) {
    if (!(result instanceof Result.ByRun attack)) {
      race.settle(claim.property(), result);
      return;
    }
    race.offer(claim.property(), attack);
    if (!claim.sniper()) {
      race.offer(
          Trace.ROBUST,
          Result.ByRun.of(
              protocol,
              attack.run().trace().against(Trace.ROBUST),
              false,
              attack.engine(),
              budget));
    }
    settleLate(attack.smallest(prover.proves(prover.below(claim, attack))));
  }

  /** Gives the explicit search, whose counterexamples are smallest, the chance to come first. */
  private void settleLate(Result.ByRun attack) {
    race.offer(attack.property(), attack);
    race.await(
        () ->
            searched
                || meter.count() > (attack.minimal() ? PRIORITY : 20 * PRIORITY)
                || !race.open(attack.property()));
    race.settle(attack.property(), attack);
  }
}
