package sensei.analysis;

import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.le;
import static sensei.logic.Exprs.num;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.evidence.Claim;
import sensei.evidence.Trace;
import sensei.protocol.InitialTolerance;
import sensei.protocol.Inputs;
import sensei.protocol.Protocol;
import sensei.search.ExplicitSearch;
import sensei.search.Meter;

/**
 * Computes tolerances. Small inputs are enumerated. For large ones an attack gives the upper bound
 * and a checked proof, for that input and one snipe less, gives the lower.
 */
public final class Tolerances {
  private static final String QUESTION = Trace.TOLERANCE;
  private static final long GLANCE = 30_000;
  private static final long STRIKE = 3_000_000;

  private final Protocol protocol;
  private final Inputs inputs;
  private final Budget outer;
  private final Grounding grounding;

  public Tolerances(Protocol protocol, Budget budget) {
    this.protocol = protocol;
    inputs = protocol.inputs();
    outer = budget;
    grounding = new Grounding(protocol, budget);
  }

  /**
   * Hands over the tolerances of all judged inputs up to a size. Gives up when the time is over.
   */
  public void table(long maxAgents, Consumer<Tolerance> row) {
    for (long agents = inputs.floor(); agents <= maxAgents; agents++) {
      for (Iterator<long[]> all = inputs.ofSize(agents).iterator(); all.hasNext(); ) {
        outer.check();
        Optional.of(all.next()).filter(inputs::judges).map(this::of).ifPresent(row);
      }
    }
  }

  public Tolerance of(long[] input) {
    long most = Inputs.agents(input) - inputs.floor();
    Optional<long[]> flip =
        GaveUp.guard(() -> new InitialTolerance(inputs).flip(input, most, outer));
    Tolerance nothing =
        new Tolerance(
            inputs.named(input),
            inputs.expected(input),
            flip.map(r -> Inputs.agents(r) - 1).orElse(most),
            -1,
            most,
            Optional.empty(),
            "");
    Race<Tolerance> race = new Race<>(List.of(QUESTION), outer);
    race.start(
        0,
        List.of(QUESTION),
        () -> {
          race.attempt(1, List.of(), () -> enumerate(input, nothing, GLANCE, race));
          if (race.open(QUESTION)) {
            race.start(1, List.of(QUESTION), () -> enumerate(input, nothing, Long.MAX_VALUE, race));
            solve(input, flip, nothing, race);
          }
        });
    boolean late = race.finish();
    Tolerance best = race.answer(QUESTION).orElse(nothing);
    return best.exact() ? best : atLeast(best, best.lower(), race.reason(QUESTION, late));
  }

  private static Tolerance atLeast(Tolerance t, long lower, String note) {
    return new Tolerance(t.input(), t.expected(), t.initial(), lower, t.upper(), t.attack(), note);
  }

  private static Tolerance attacked(Tolerance t, Result.ByRun attack) {
    return new Tolerance(
        t.input(),
        t.expected(),
        t.initial(),
        t.lower(),
        attack.run().trace().snipes() - 1,
        Optional.of(attack.run()),
        t.note());
  }

  private void enumerate(long[] input, Tolerance nothing, long limit, Race<Tolerance> race) {
    Tolerance exact =
        new ExplicitSearch(protocol, new Meter(race.budget(), limit))
            .attack(QUESTION, input, nothing.upper())
            .map(
                trace ->
                    attacked(
                        nothing,
                        Result.ByRun.of(protocol, trace, false, "explicit search", race.budget())))
            .orElse(nothing);
    race.settle(QUESTION, atLeast(exact, exact.upper(), "exhaustive search"));
  }

  private void solve(long[] input, Optional<long[]> flip, Tolerance nothing, Race<Tolerance> race) {
    Budget budget = race.budget();
    LongFunction<Claim> upTo =
        snipes -> new Claim(and(inputs.exactly(input), le(Claim.SNIPES, num(snipes))), true, false);
    Tolerance known =
        flip.flatMap(
                removal ->
                    GaveUp.attempt(
                        budget,
                        () ->
                            new ExplicitSearch(protocol, new Meter(budget, STRIKE))
                                .earlyStrike(input, removal)))
            .map(
                trace ->
                    attacked(
                        nothing, Result.ByRun.of(protocol, trace, false, "early strike", budget)))
            .orElse(nothing);
    race.offer(QUESTION, known);
    try (ProtocolProver prover = new ProtocolProver(grounding.get(), false, budget)) {
      for (long tried = known.upper(); !known.exact() && tried > known.lower(); ) {
        Optional<Result> result =
            prover.decide(upTo.apply(tried), reason -> race.note(QUESTION, 0, reason));
        if (result.isPresent()) {
          known =
              result.get() instanceof Result.ByRun attack
                  ? attacked(known, attack)
                  : atLeast(known, tried, "a checked proof");
          race.offer(QUESTION, known);
        }
        tried =
            result.filter(Result.ByRun.class::isInstance).isPresent()
                ? known.upper()
                : (known.lower() + tried) >> 1;
      }
    }
    if (known.exact()) {
      race.settle(QUESTION, known);
    }
  }
}
