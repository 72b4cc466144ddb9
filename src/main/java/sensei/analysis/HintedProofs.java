package sensei.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.evidence.Checker;
import sensei.evidence.Obligation;
import sensei.evidence.ParallelObligations;
import sensei.evidence.Proof;
import sensei.evidence.RuleObligations;
import sensei.protocol.Family;
import sensei.protocol.GroundNet;
import sensei.protocol.Protocol;
import sensei.prove.RuleSearch;

/**
 * Proofs of correctness and robustness from a file's hints, for protocols whose states are too many
 * to list.
 */
final class HintedProofs {
  /**
   * A part with at most so many transitions is proved on its net, where it needs no further hints.
   */
  private static final int SMALL_NET = 20_000;

  private final Family family;
  private final Checker checker;
  private final Budget budget;
  private @Nullable RuleSearch rules;
  private final List<Proof> parts = new ArrayList<>();

  HintedProofs(Family family, Checker checker, Budget budget) {
    this.family = family;
    this.checker = checker;
    this.budget = budget;
  }

  /** Whether the file has the hints that such a proof starts from. */
  static boolean offered(Family family) {
    return family.components().isEmpty()
        ? !family.annotations().rankings().isEmpty()
        : ParallelObligations.applies(family);
  }

  /** A checked proof. Gives up with the obligation that stays open. */
  Result.ByProof prove(String property) {
    budget.report("proving " + property + " on the rules");
    if (family.components().isEmpty()) {
      if (rules == null) {
        rules = new RuleSearch(family, false, checker, budget);
      }
      return Invariants.ruleLevel(family, property, rules.prove(property), checker);
    }
    for (Obligation obligation : ParallelObligations.conclusion(family, property)) {
      if (checker.counterexample(obligation, 0).isPresent()) {
        throw new GaveUp(
            "conclusion stays open ("
                + obligation.claim()
                + "): the components' settled hints, which speak of runs without snipes, do not"
                + " imply it");
      }
    }
    while (parts.size() < family.components().size()) {
      parts.add(part(family.components().get(parts.size())));
    }
    Proof.Parallel proof = new Proof.Parallel(List.copyOf(parts));
    return new Result.ByProof(
        property,
        true,
        proof,
        ProtocolProver.checked(
            checker, () -> ParallelObligations.of(family, property, proof, budget)),
        Optional.empty(),
        Optional.of(family));
  }

  private Proof part(Family part) {
    if (!part.annotations().rankings().isEmpty() && part.components().isEmpty()) {
      return new RuleSearch(part, false, checker, budget).prove(RuleObligations.HINTS);
    }
    GroundNet ground = new GroundNet(Protocol.of(part, Map.of()), budget);
    if (ground.net().transitions().size() > SMALL_NET) {
      throw new GaveUp("the component " + part.name() + " has a large net and no ranking hint");
    }
    try (ProtocolProver prover = new ProtocolProver(ground, false, budget)) {
      return prover.prove(ParallelObligations.claim(part, ground, budget)).proof();
    }
  }
}
