package sensei.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.evidence.Invalid;
import sensei.evidence.Obligation;
import sensei.evidence.Proof;
import sensei.evidence.Replay;
import sensei.evidence.Run;
import sensei.evidence.Trace;
import sensei.net.Net;
import sensei.protocol.Family;
import sensei.protocol.Protocol;
import sensei.search.Bounds;
import sensei.search.ExplicitSearch;
import sensei.search.Meter;

/** What was found out about one property. A verdict carries its evidence. */
public sealed interface Result {
  String property();

  /**
   * Decided by a proof whose obligations were all discharged.
   *
   * @param holds false for a "possibly" formula that the proof shows unreachable
   * @param net the net that the proof's numbers refer to
   * @param family the rules that a rule-level proof is about
   */
  record ByProof(
      String property,
      boolean holds,
      Proof proof,
      List<Obligation> obligations,
      Optional<Net> net,
      Optional<Family> family)
      implements Result {}

  /**
   * Decided by a run that was replayed.
   *
   * @param holds true for a "possibly" formula that the run reaches
   * @param parameters the values that the run is for
   */
  record ByRun(
      String property,
      boolean holds,
      Run run,
      boolean minimal,
      String engine,
      Map<String, String> parameters)
      implements Result {
    /** Replays an engine's trace. One that does not replay is no result. */
    static ByRun of(Protocol protocol, Trace trace, boolean minimal, String engine, Budget budget) {
      try {
        return new ByRun(
            trace.property(),
            false,
            Replay.of(protocol, trace, budget),
            minimal,
            engine,
            protocol.parameters());
      } catch (Invalid e) {
        throw new GaveUp("a run from the " + engine + " did not replay: " + e.reason());
      }
    }

    /** What random attacks find with a fixed effort. They need no net. */
    static Optional<ByRun> ofAmbush(Protocol protocol, Bounds bounds, Budget budget) {
      return GaveUp.attempt(
          budget,
          () ->
              new ExplicitSearch(protocol, new Meter(budget, 3_000_000))
                  .ambush(bounds)
                  .map(trace -> of(protocol, trace, false, "random attacks", budget)));
    }

    ByRun smallest(boolean smallest) {
      return new ByRun(property, holds, run, smallest, engine, parameters);
    }
  }

  /** A bound was covered completely. It says nothing beyond it. */
  record NoneFound(String property, String bound, String engine) implements Result {}

  /** Not decided. */
  record Unknown(String property, String reason, String advice) implements Result {}

  default String verdict() {
    if (this instanceof NoneFound || this instanceof Unknown) {
      return this instanceof NoneFound ? "none-found" : "unknown";
    }
    return (this instanceof ByProof p && p.holds()) || (this instanceof ByRun r && r.holds())
        ? "proved"
        : "refuted";
  }
}
