package sensei.evidence;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import sensei.base.Json;
import sensei.base.Limits;
import sensei.logic.Expr;
import sensei.logic.SmtLib;
import sensei.logic.TermReader;

/**
 * The stored form of a file's proofs, version 1.
 *
 * @param subject what they are about, in words
 * @param digest a hash of the net that the numbers in them refer to; empty if none does
 */
public record Certificate(String subject, String digest, Map<String, Proof> proofs) {
  public static final int VERSION = 1;

  public String write() {
    ObjectNode root =
        Json.object()
            .put("version", VERSION)
            .put("format", "sensei-certificate")
            .put("subject", subject)
            .put("net", digest);
    ArrayNode list = root.putArray("proofs");
    proofs.forEach(
        (property, proof) -> writeProof(list.addObject().put("property", property), proof));
    return Json.pretty(root);
  }

  private static void writeProof(ObjectNode node, Proof proof) {
    if (proof instanceof Proof.RuleLevel r) {
      node.put("kind", "rules")
          .put("allParameters", r.allParameters())
          .set("alone", Json.strings(r.alone()));
      node.set("together", Json.strings(r.together()));
      r.carried().forEach(node.putArray("carried")::add);
    } else if (proof instanceof Proof.Convergence c) {
      lemmas(node.put("kind", "convergence"), c.lemmas());
      stage(node.putObject("stages"), c.stages());
    } else if (proof instanceof Proof.Parallel p) {
      ArrayNode parts = node.put("kind", "parallel").putArray("parts");
      p.parts().forEach(part -> writeProof(parts.addObject(), part));
    } else {
      lemmas(node.put("kind", "safety"), ((Proof.Safety) proof).lemmas());
    }
  }

  private static void lemmas(ObjectNode parent, List<Lemma> lemmas) {
    ArrayNode list = parent.putArray("lemmas");
    for (Lemma lemma : lemmas) {
      lemma
          .uses()
          .forEach(
              list.addObject()
                      .put("kind", lemma.kind())
                      .put("formula", SmtLib.term(lemma.formula()))
                      .put("depth", lemma.depth())
                      .putArray("uses")
                  ::add);
    }
  }

  private static void stage(ObjectNode node, Stage stage) {
    node.put("kind", stage.getClass().getSimpleName().toLowerCase(Locale.ROOT));
    if (stage instanceof Stage.Ranking r) {
      Arrays.stream(r.weights()).forEach(node.putArray("weights")::add);
    } else if (stage instanceof Stage.Layer l) {
      Arrays.stream(l.weights()).forEach(node.putArray("weights")::add);
      l.transitions().stream().forEach(node.putArray("transitions")::add);
    } else if (stage instanceof Stage.Starved s) {
      s.transitions().stream().forEach(node.putArray("transitions")::add);
    } else if (stage instanceof Stage.Split s) {
      s.places().stream().forEach(node.putArray("states")::add);
    }
    stage
        .assumptions()
        .ifPresent(
            support -> {
              support.lemmas().forEach(node.putArray("lemmas")::add);
              ArrayNode exclusions = node.putArray("exclusions");
              for (Exclusion exclusion : support.exclusions()) {
                ObjectNode entry = exclusions.addObject();
                exclusion.left().stream().forEach(entry.putArray("left")::add);
                exclusion.right().stream().forEach(entry.putArray("right")::add);
              }
              ArrayNode removals = node.putArray("removals");
              support
                  .removals()
                  .forEach(
                      removal ->
                          removals
                              .addObject()
                              .set(
                                  "terms",
                                  Json.strings(removal.stream().map(SmtLib::term).toList())));
            });
    ArrayNode next = node.putArray("next");
    stage.successors().forEach(successor -> stage(next.addObject(), successor));
  }

  public static Certificate read(Json json) {
    JsonNode root = json.root();
    json.requireVersion(root, VERSION);
    Map<String, Proof> proofs = new LinkedHashMap<>();
    for (JsonNode node : json.list(root, "proofs", Function.identity())) {
      if (proofs.put(json.text(node, "property"), proof(json, node)) != null) {
        throw json.error(node, "a second proof of the same property");
      }
    }
    return new Certificate(json.text(root, "subject"), json.text(root, "net"), proofs);
  }

  private static Proof proof(Json json, JsonNode node) {
    Supplier<List<Lemma>> lemmas =
        () ->
            json.list(
                node,
                "lemmas",
                l ->
                    new Lemma(
                        json.text(l, "kind"),
                        term(json, json.field(l, "formula")),
                        indices(json, l, "uses"),
                        index(json, json.field(l, "depth"))));
    return switch (json.text(node, "kind")) {
      case "rules" ->
          new Proof.RuleLevel(
              json.flag(node, "allParameters"),
              json.list(node, "alone", json::text),
              json.list(node, "together", json::text),
              indices(json, node, "carried"));
      case "convergence" ->
          new Proof.Convergence(lemmas.get(), readStage(json, json.field(node, "stages")));
      case "parallel" -> new Proof.Parallel(json.list(node, "parts", part -> proof(json, part)));
      case "safety" -> new Proof.Safety(lemmas.get());
      default -> throw json.error(node, "unknown kind of proof");
    };
  }

  private static Stage readStage(Json json, JsonNode node) {
    String kind = json.text(node, "kind");
    List<Stage> next = new ArrayList<>();
    for (JsonNode successor : json.list(node, "next", Function.identity())) {
      next.add(readStage(json, successor));
    }
    if (next.size()
        != (kind.equals("conclusion") ? 0 : kind.equals("split") || kind.equals("cases") ? 2 : 1)) {
      throw json.error(node, "this stage has the wrong number of successors");
    }
    Supplier<long[]> weights =
        () ->
            json.list(node, "weights", json::integer).stream().mapToLong(Long::longValue).toArray();
    Supplier<Support> support =
        () ->
            new Support(
                indices(json, node, "lemmas"),
                json.list(
                    node,
                    "exclusions",
                    e -> new Exclusion(set(json, e, "left"), set(json, e, "right"))),
                json.list(node, "removals", r -> json.list(r, "terms", t -> term(json, t))));
    return switch (kind) {
      case "ranking" -> new Stage.Ranking(weights.get(), next.get(0));
      case "layer" -> new Stage.Layer(set(json, node, "transitions"), weights.get(), next.get(0));
      case "starved" ->
          new Stage.Starved(set(json, node, "transitions"), support.get(), next.get(0));
      case "split" -> new Stage.Split(set(json, node, "states"), next.get(0), next.get(1));
      case "cases" -> new Stage.Cases(next.get(0), next.get(1));
      case "conclusion" -> new Stage.Conclusion(support.get());
      default -> throw json.error(node, "unknown kind of stage");
    };
  }

  private static Expr term(Json json, JsonNode node) {
    try {
      return TermReader.read(json.text(node));
    } catch (IllegalArgumentException e) {
      throw json.error(node, "not a formula: " + e.getMessage());
    }
  }

  private static int index(Json json, JsonNode node) {
    long value = json.integer(node);
    if (value < 0 || value > 2L * Limits.TRANSITIONS) {
      throw json.error(node, "this number is out of range");
    }
    return (int) value;
  }

  private static List<Integer> indices(Json json, JsonNode node, String key) {
    return json.list(node, key, n -> index(json, n));
  }

  private static BitSet set(Json json, JsonNode node, String key) {
    BitSet set = new BitSet();
    indices(json, node, key).forEach(set::set);
    return set;
  }
}
