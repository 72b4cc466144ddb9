package sensei.evidence;

import static sensei.logic.Exprs.TRUE;
import static sensei.logic.Exprs.ZERO;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.implies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sensei.base.Budget;
import sensei.logic.Expr;
import sensei.protocol.Annotations;
import sensei.protocol.Family;
import sensei.protocol.GroundNet;
import sensei.protocol.Protocol;
import sensei.protocol.Rules;

/**
 * Proofs for a protocol that only runs components side by side. Every step of a component can be
 * taken in the whole, so a bottom component of the whole projects onto one of each part. What each
 * part's last settled hint says of those, together, must then give the right output.
 */
public final class ParallelObligations {
  private ParallelObligations() {}

  /**
   * Whether a protocol has component fields only, starts each on its own input, and steps all in
   * every meeting.
   */
  public static boolean applies(Family family) {
    Rules rules = family.rules();
    if (family.components().isEmpty()
        || rules.constructors().size() != 1
        || rules.rules().size() != 1
        || rules.constructors().get(0).fields().size() != family.components().size()) {
      return false;
    }
    Function<String, List<Expr>> stepped =
        prefix -> Stream.concat(Stream.of(ZERO), rules.slots(prefix).stream().skip(1)).toList();
    Rules.Rule rule = rules.rules().get(0);
    return rule.guard().equals(TRUE)
        && rule.choices().isEmpty()
        && rule.first().equals(stepped.apply("u"))
        && rule.second().equals(stepped.apply("v"))
        && family.components().stream()
            .allMatch(
                part ->
                    part.starts().size() == family.starts().size()
                        && !part.annotations().settled().isEmpty())
        && IntStream.range(0, family.starts().size())
            .allMatch(
                i ->
                    family
                        .starts()
                        .get(i)
                        .equals(
                            Stream.concat(
                                    Stream.of(ZERO),
                                    family.components().stream()
                                        .flatMap(part -> part.starts().get(i).stream()))
                                .toList()));
  }

  /** What a part contributes. */
  public static Annotations.Settled promise(Family part) {
    return part.annotations().settled().get(part.annotations().settled().size() - 1);
  }

  /** The claim that a part's net keeps its promise. */
  public static Claim claim(Family part, GroundNet ground, Budget budget) {
    return Claim.settlesIn(
        part.annotations()
            .ground(promise(part).formula(), ground.states(), ground.net().marking(), budget));
  }

  public static List<Obligation> of(
      Family family, String property, Proof.Parallel proof, Budget budget) {
    Invalid.unless(
        applies(family) && proof.parts().size() == family.components().size(),
        "the protocol is not a parallel composition of these parts");
    Invalid.unless(
        property.equals(Trace.CORRECT) || property.equals(Trace.ROBUST),
        "this kind of proof cannot show " + property);
    List<Obligation> all = new ArrayList<>();
    for (int i = 0; i < proof.parts().size(); i++) {
      Family part = family.components().get(i);
      List<Obligation> own;
      if (proof.parts().get(i) instanceof Proof.Convergence convergence) {
        GroundNet ground = new GroundNet(Protocol.of(part, Map.of()), budget);
        own = StageObligations.of(ground, claim(part, ground, budget), convergence, budget);
      } else if (proof.parts().get(i) instanceof Proof.RuleLevel rules) {
        own = new RuleObligations(part, rules).of(RuleObligations.HINTS);
      } else {
        throw new Invalid("a part needs a convergence or rule-level proof");
      }
      own.forEach(
          o ->
              all.add(
                  new Obligation(
                      o.part(), "in " + part.name() + ", " + o.claim(), o.assertions())));
    }
    all.addAll(conclusion(family, property));
    return all;
  }

  /**
   * The conclusion for the whole, with each part's states, tallies and promise moved to its field.
   */
  public static List<Obligation> conclusion(Family family, String property) {
    Rules rules = family.rules();
    Rules.Constructor kind = rules.constructors().get(0);
    List<Annotations.Tally> tallies = new ArrayList<>();
    List<Expr> valid = new ArrayList<>(List.of(kind.valid()));
    List<Expr> promises = new ArrayList<>();
    for (int i = 0; i < kind.fields().size(); i++) {
      Family part = family.components().get(i);
      Rules.Field field = kind.fields().get(i);
      List<Expr> slots = rules.slots("s").subList(field.offset(), field.offset() + field.size());
      valid.add(part.rules().valid(slots));
      promises.add(implies(part.inputs().judged(), shift(promise(part).formula(), tallies.size())));
      part.annotations()
          .tallies()
          .forEach(
              t ->
                  tallies.add(
                      new Annotations.Tally(
                          t.arguments(), Rules.at(t.weight(), slots), t.count(), t.text())));
    }
    Rules states =
        new Rules(
            rules.width(),
            List.of(new Rules.Constructor(kind.name(), List.of(), and(valid))),
            List.of(),
            rules.accept(),
            rules.reject());
    Annotations promised =
        new Annotations(
            tallies,
            List.of(),
            List.of(),
            List.of(),
            List.of(new Annotations.Settled("parts", List.of(), and(promises), "")));
    Family whole =
        new Family(
            family.name(),
            states,
            family.parameters(),
            family.labels(),
            family.requires(),
            family.inputs(),
            family.starts(),
            promised,
            List.of());
    return new RuleObligations(whole, new Proof.RuleLevel(false, List.of(), List.of(), List.of()))
        .conclusion(property.equals(Trace.ROBUST));
  }

  private static Expr shift(Expr formula, int by) {
    return formula instanceof Expr.Call call
        ? new Expr.Call(call.tally() + by, call.args())
        : formula.map(part -> shift(part, by));
  }
}
