package sensei.analysis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.protocol.GroundNet;
import sensei.protocol.Protocol;

/** Grounds a protocol once, for whichever thread asks first, in at most half of the time. */
final class Grounding {
  private final Protocol protocol;
  private final Budget budget;
  private @Nullable GroundNet ground;
  private @Nullable String failure;

  Grounding(Protocol protocol, Budget budget) {
    this.protocol = protocol;
    this.budget = budget;
  }

  boolean possible() {
    return GaveUp.attempt(budget, () -> Optional.of(get())).isPresent();
  }

  /** The net, or gives up with the reason. */
  synchronized GroundNet get() {
    if (ground == null && failure == null) {
      try {
        budget.report("listing the states");
        ground = GaveUp.guard(() -> new GroundNet(protocol, budget.share(0.5)));
      } catch (GaveUp e) {
        failure = "the states could not be listed: " + e.reason();
      }
    }
    if (ground == null) {
      throw new GaveUp(String.valueOf(failure));
    }
    return ground;
  }
}
