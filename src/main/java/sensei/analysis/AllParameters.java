package sensei.analysis;

import static java.util.stream.Collectors.joining;
import static sensei.logic.Exprs.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.base.InputError;
import sensei.evidence.Checker;
import sensei.evidence.Proof;
import sensei.evidence.Trace;
import sensei.protocol.Family;
import sensei.protocol.Inputs;
import sensei.protocol.Protocol;
import sensei.prove.RuleSearch;
import sensei.search.Bounds;
import sensei.search.ExplicitSearch;
import sensei.search.Meter;

/**
 * The schedule of {@code verify --all-parameters}: rule-level proofs with the parameters free, and
 * beside them a search through small parameter values. A failed obligation names more values to
 * try.
 */
final class AllParameters {
  private static final long[] VALUES = {1, 2, -1, 3, 0, -2, 4, 5, -3, 6, 7, 8};
  private static final int INSTANCES = 80;
  private static final long CONFIGURATIONS = 3000;
  private static final int SUSPECTS = 4;

  private final Model.OfProtocol model;
  private final List<String> properties;
  private final Race<Result> race;
  private final Budget budget;
  private volatile boolean searched;

  private AllParameters(Model.OfProtocol model, List<String> properties, Budget outer) {
    this.model = model;
    this.properties = properties;
    race = new Race<>(properties, outer);
    budget = race.budget();
  }

  static List<Result> of(Model.OfProtocol model, List<String> properties, Budget budget) {
    AllParameters all = new AllParameters(model, properties, budget);
    all.race.start(0, properties, all::prove);
    all.race.start(1, properties, all::search);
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
                                all.race.reason(property, late),
                                "adding 'invariant', 'ranking' or 'levels' hints, or verifying with"
                                    + " fixed parameters")))
        .toList();
  }

  private void prove() {
    Family family =
        model
            .family(true)
            .orElseThrow(
                () ->
                    new GaveUp(
                        "proofs for all parameters need a protocol with rules of its own, without"
                            + " combinators or components"));
    try (Checker checker = new Checker(budget)) {
      RuleSearch rules = new RuleSearch(family, true, checker, budget);
      Map<String, Proof.RuleLevel> alone = new HashMap<>();
      family
          .annotations()
          .invariants()
          .forEach(i -> rules.alone(i).ifPresent(proof -> alone.put(i.property(), proof)));
      for (String property :
          properties.stream().sorted(Comparator.comparing(p -> !alone.containsKey(p))).toList()) {
        race.attempt(
            0,
            List.of(property),
            () ->
                race.settle(
                    property,
                    Invariants.ruleLevel(
                        family, property, alone.computeIfAbsent(property, rules::prove), checker)));
      }
      race.await(() -> searched);
      List<Map<String, String>> suspects = new ArrayList<>(rules.suspects());
      Collections.reverse(suspects);
      Stream.concat(Stream.of(model.parameters()), suspects.stream())
          .distinct()
          .limit(SUSPECTS)
          .forEach(this::verify);
    }
  }

  /** Verifies one instance for a while, and keeps its counterexamples. */
  private void verify(Map<String, String> values) {
    List<String> open = properties.stream().filter(race::open).toList();
    if (!open.isEmpty()) {
      instance(values)
          .ifPresent(
              instance ->
                  Verification.of(
                          instance,
                          new Verification.Request(open, false, false),
                          budget.share(Math.min(0.3, 10 / budget.secondsLeft())))
                      .stream()
                      .filter(Result.ByRun.class::isInstance)
                      .forEach(result -> race.settle(result.property(), result)));
    }
  }

  /** The instance, unless the values fail a requirement or a limit. */
  private Optional<Model.OfProtocol> instance(Map<String, String> values) {
    try {
      return Optional.of(model.with(values));
    } catch (InputError e) {
      return Optional.empty();
    }
  }

  private void search() {
    try {
      List<String> free =
          model.parameters().keySet().stream()
              .filter(name -> !model.settings().parameters().containsKey(name))
              .toList();
      int[] lengths =
          free.stream()
              .mapToInt(name -> StringUtils.countMatches(model.parameters().get(name), ',') + 1)
              .toArray();
      // Tuples of indices into VALUES in order of their sum, listed like the inputs of a protocol.
      Inputs tuples =
          new Inputs(Collections.nCopies(Arrays.stream(lengths).sum(), ""), TRUE, TRUE, 0);
      IntStream.range(0, VALUES.length)
          .boxed()
          .flatMap(tuples::ofSize)
          .limit(10L * INSTANCES)
          .flatMap(
              tuple -> {
                Map<String, String> values = new LinkedHashMap<>(model.settings().parameters());
                for (int i = 0, from = 0; i < lengths.length; from += lengths[i++]) {
                  values.put(
                      free.get(i),
                      Arrays.stream(tuple, from, from + lengths[i])
                          .mapToObj(k -> String.valueOf(VALUES[(int) k]))
                          .collect(joining(",")));
                }
                return instance(values).stream();
              })
          .limit(INSTANCES)
          .forEachOrdered(
              instance ->
                  properties.stream()
                      .filter(race::open)
                      .forEach(property -> refute(instance.protocol(), property)));
    } finally {
      searched = true;
    }
  }

  private void refute(Protocol protocol, String property) {
    GaveUp.attempt(
        budget,
        () -> {
          ExplicitSearch search = new ExplicitSearch(protocol, new Meter(budget, CONFIGURATIONS));
          Consumer<Trace> settle =
              trace ->
                  race.settle(
                      property, Result.ByRun.of(protocol, trace, true, "explicit search", budget));
          protocol.annotations().invariants().stream()
              .filter(i -> i.property().equals(property))
              .findFirst()
              .ifPresentOrElse(
                  invariant -> search.violation(invariant, Bounds.NONE).ifPresent(settle),
                  () ->
                      search.counterexamples(
                          property,
                          property.equals(Trace.CORRECT)
                              ? Bounds.NONE.withoutSnipes()
                              : Bounds.NONE,
                          1,
                          settle));
          return Optional.empty();
        });
  }
}
