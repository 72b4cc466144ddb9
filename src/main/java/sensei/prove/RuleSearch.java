package sensei.prove;

import static java.util.stream.Collectors.joining;
import static sensei.logic.Exprs.and;
import static sensei.logic.Exprs.var;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sensei.base.Budget;
import sensei.base.Escape;
import sensei.base.GaveUp;
import sensei.base.Words;
import sensei.evidence.Checker;
import sensei.evidence.Invalid;
import sensei.evidence.Obligation;
import sensei.evidence.Proof;
import sensei.evidence.RuleObligations;
import sensei.evidence.Tallies;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.protocol.Annotations;
import sensei.protocol.Family;

/**
 * Looks for rule-level proofs. It finds the invariants that are inductive alone, and then the
 * largest set of the others that is inductive together, by dropping those that fail (Houdini).
 */
public final class RuleSearch {
  private static final int WORK = 200_000_000;

  private final Family family;
  private final boolean allParameters;
  private final Checker checker;
  private final Budget budget;
  private final Map<String, String> failures = new HashMap<>();
  private final List<Map<String, String>> suspects = new ArrayList<>();
  private final Optional<String> outOfRange;
  private final List<String> alone = new ArrayList<>();
  private Proof.@Nullable RuleLevel strongest;

  public RuleSearch(Family family, boolean allParameters, Checker checker, Budget budget) {
    this.family = family;
    this.allParameters = allParameters;
    this.checker = checker;
    this.budget = budget;
    outOfRange = failure(obligations(List.of(), List.of(), List.of())::ranges);
    for (Annotations.Invariant invariant : family.annotations().invariants()) {
      if (outOfRange.isEmpty()
          && failure(
                  () ->
                      obligations(List.of(invariant.name()), List.of(), List.of())
                          .inductive(invariant))
              .isEmpty()) {
        alone.add(invariant.name());
      }
    }
  }

  private RuleObligations obligations(
      List<String> single, List<String> together, List<Integer> carried) {
    return new RuleObligations(
        family, new Proof.RuleLevel(allParameters, single, together, carried));
  }

  /** A proof of an invariant that needs no other. */
  public Optional<Proof.RuleLevel> alone(Annotations.Invariant invariant) {
    return Optional.of(
            new Proof.RuleLevel(allParameters, List.of(invariant.name()), List.of(), List.of()))
        .filter(proof -> alone.contains(invariant.name()));
  }

  /** A proof of any property with all the hints. Gives up with the obligation that stays open. */
  public Proof.RuleLevel prove(String property) {
    requireClosed(outOfRange);
    Proof.RuleLevel proof = strongest();
    RuleObligations all = new RuleObligations(family, proof);
    requireClosed(
        property.startsWith("invariant:")
            ? Optional.ofNullable(failures.get(property))
            : failure(() -> all.settling(property)));
    return proof;
  }

  private static void requireClosed(Optional<String> open) {
    if (open.isPresent()) {
      throw new GaveUp(open.get());
    }
  }

  /** The parameter values at which obligations failed. */
  public List<Map<String, String>> suspects() {
    return suspects;
  }

  private Proof.RuleLevel strongest() {
    if (strongest == null) {
      List<Annotations.Tally> tallies = new Tallies(family).all();
      RuleObligations plain = obligations(List.of(), List.of(), List.of());
      List<Integer> carried =
          IntStream.range(0, tallies.size())
              .filter(
                  t ->
                      tallies.get(t).arguments().isEmpty()
                          && failure(() -> plain.carried(t)).isEmpty())
              .boxed()
              .toList();
      List<Annotations.Invariant> rest =
          new ArrayList<>(
              family.annotations().invariants().stream()
                  .filter(i -> !alone.contains(i.name()))
                  .toList());
      for (boolean dropped = true; dropped; ) {
        RuleObligations together =
            obligations(alone, rest.stream().map(Annotations.Invariant::name).toList(), carried);
        rest.forEach(
            invariant ->
                failure(() -> together.inductive(invariant))
                    .ifPresent(reason -> failures.put(invariant.property(), reason)));
        dropped = rest.removeIf(invariant -> failures.containsKey(invariant.property()));
      }
      strongest =
          new Proof.RuleLevel(
              allParameters,
              alone,
              rest.stream().map(Annotations.Invariant::name).toList(),
              carried);
    }
    return strongest;
  }

  /** The first obligation that does not close, in words. */
  private Optional<String> failure(Supplier<List<Obligation>> obligations) {
    String open = "the rule-level proof";
    try {
      for (Obligation obligation : GaveUp.guard(obligations)) {
        open = obligation.part() + " stays open (" + obligation.claim() + ")";

        Optional<ToLongFunction<Expr.Var>> model = checker.counterexample(obligation, WORK);
        if (model.isPresent()) {
          return Optional.of(open + GaveUp.guard(() -> instance(obligation, model.get())));
        }
      }
      return Optional.empty();
    } catch (Invalid e) {
      return Optional.of(e.reason());
    } catch (GaveUp e) {
      budget.check();
      return Optional.of(open + ": " + e.reason());
    }
  }

  private String instance(Obligation obligation, ToLongFunction<Expr.Var> model) {
    Map<String, String> values = new LinkedHashMap<>();
    family
        .parameters()
        .forEach(
            (name, entries) ->
                values.put(
                    name,
                    entries.stream()
                        .map(e -> String.valueOf(e.value(model)))
                        .collect(joining(","))));
    suspects.add(values);
    Set<Expr.Var> present = and(obligation.assertions()).variables();
    List<String> agents =
        Stream.of("p", "q")
            .filter(agent -> present.contains(var(agent + 0)))
            .map(
                agent ->
                    family
                        .rules()
                        .name(
                            Arrays.stream(Net.values(family.rules().slots(agent), model))
                                .mapToInt(Math::toIntExact)
                                .toArray()))
            .toList();
    return ": it fails "
        + (allParameters && !values.isEmpty()
            ? "for " + Words.assignment(values) + " and "
            : "for ")
        + "the input "
        + Words.assignment(family.inputs().named(Net.values(family.inputs().variables(), model)))
        + (agents.isEmpty() ? "" : " at " + Escape.line(String.join(" and ", agents)))
        + ", in a configuration that may be unreachable";
  }
}
