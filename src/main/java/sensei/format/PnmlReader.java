package sensei.format;

import static sensei.logic.Exprs.TRUE;
import static sensei.logic.Exprs.num;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import sensei.base.Escape;
import sensei.base.InputError;
import sensei.base.Limits;
import sensei.base.Source;
import sensei.logic.Expr;
import sensei.net.Net;
import sensei.net.Transition;
import sensei.net.Vector;

/** Reads a place/transition net in PNML (ISO/IEC 15909-2). Nodes are known by their ids. */
public final class PnmlReader {
  private static final Set<String> COLOURED =
      Set.of("hlinitialMarking", "hlinscription", "declaration", "condition");

  private final Map<String, Element> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> places = new LinkedHashMap<>();
  private final Map<String, Integer> transitions = new LinkedHashMap<>();
  private final Map<String, String> resolved = new HashMap<>();
  private final List<Element> arcs = new ArrayList<>();
  private final List<Expr> initial = new ArrayList<>();

  private PnmlReader() {}

  public static Net read(Source source) {
    Element root = Element.parse(source);
    Element net =
        root.child("net")
            .orElseThrow(
                () -> root.error("this is no PNML file: <" + root.name() + "> holds no <net>"));
    String type = net.attributes().getOrDefault("type", "ptnet");
    if (!type.toLowerCase(Locale.ROOT).matches(".*(ptnet|p/t net|pnmlcoremodel).*")) {
      throw net.error(
          "the net type '"
              + type
              + "' is not supported: Sensei reads place/transition nets, not coloured (symmetric or"
              + " high-level) or other nets");
    }
    PnmlReader reader = new PnmlReader();
    reader.page(net);
    return reader.net();
  }

  private void page(Element page) {
    rejectMisspelt(
        page,
        List.of(
            "place", "transition", "arc", "page", "referencePlace", "referenceTransition", "name"));
    for (Element element : page.children()) {
      if (COLOURED.contains(element.name())
          || element.children().stream().anyMatch(child -> COLOURED.contains(child.name()))) {
        throw element.error(
            "coloured nets are not supported; unfold the net to a place/transition net");
      }
      switch (element.name()) {
        case "page" -> page(element);
        case "arc" -> arcs.add(element);
        case "place", "transition", "referencePlace", "referenceTransition" -> node(element);
        default -> {}
      }
    }
  }

  /** Unknown elements are other tools' business, unless they look like a slip for one of ours. */
  private static void rejectMisspelt(Element parent, List<String> known) {
    for (Element child : parent.children()) {
      String hint = known.contains(child.name()) ? "" : InputError.suggestion(child.name(), known);
      if (!hint.isEmpty()) {
        throw child.error("unknown element <" + child.name() + ">" + hint);
      }
    }
  }

  private void node(Element element) {
    String id = element.attribute("id");
    if (nodes.put(id, element) != null) {
      throw element.error("the id '" + id + "' is used twice");
    }
    if (element.name().equals("place")) {
      places.put(id, places.size());
      initial.add(num(label(element, "initialMarking", 0)));
      if (label(element, "capacity", 0) != 0) {
        throw element.error("place capacities are not supported");
      }
    } else if (element.name().equals("transition")) {
      transitions.put(id, transitions.size());
    }
    if (places.size() > Limits.STATES || transitions.size() > Limits.TRANSITIONS) {
      throw element.error(
          "the net exceeds the limit of "
              + Limits.STATES
              + " places and "
              + Limits.TRANSITIONS
              + " transitions");
    }
  }

  private static long label(Element element, String name, long absent) {
    rejectMisspelt(element, List.of(name));
    return element
        .child(name)
        .map(
            label -> label.child("text").or(() -> label.child("value")).orElse(label).number(false))
        .orElse(absent);
  }

  /** Follows reference nodes to the place or transition that they stand for. */
  private String resolve(Element arc, String start) {
    Set<String> chain = new HashSet<>();
    String id = start;
    while (!places.containsKey(id) && !transitions.containsKey(id)) {
      Element node = nodes.get(id);
      if (node == null || !chain.add(id)) {
        throw arc.error(
            node == null
                ? "no node has the id '" + id + "'" + InputError.suggestion(id, nodes.keySet())
                : "the reference nodes form a cycle through '" + id + "'");
      }
      id = resolved.getOrDefault(id, node.attribute("ref"));
    }
    for (String reference : chain) {
      resolved.put(reference, id);
    }
    return id;
  }

  private Net net() {
    List<SortedMap<Integer, Long>> sides =
        Stream.<SortedMap<Integer, Long>>generate(TreeMap::new)
            .limit(2L * transitions.size())
            .toList();
    for (Element arc : arcs) {
      String kind =
          arc.child("type")
              .or(() -> arc.child("arctype"))
              .map(
                  type ->
                      type.attributes()
                          .getOrDefault("value", type.child("text").orElse(type).text()))
              .orElse(arc.attributes().getOrDefault("type", "normal"));
      if (!kind.equalsIgnoreCase("normal") && !kind.equalsIgnoreCase("regular")) {
        throw arc.error(
            Escape.line(kind) + " arcs are not supported: Sensei reads ordinary arcs only");
      }
      String from = resolve(arc, arc.attribute("source"));
      String to = resolve(arc, arc.attribute("target"));
      boolean input = places.containsKey(from);
      Integer place = places.get(input ? from : to);
      Integer transition = transitions.get(input ? to : from);
      if (place == null || transition == null) {
        throw arc.error("an arc must join a place and a transition");
      }
      sides
          .get(2 * transition + (input ? 0 : 1))
          .merge(place, label(arc, "inscription", 1), Long::sum);
    }
    return new Net(
        List.copyOf(places.keySet()),
        transitions.entrySet().stream()
            .map(
                t ->
                    new Transition(
                        t.getKey(),
                        Vector.of(sides.get(2 * t.getValue())),
                        Vector.of(sides.get(2 * t.getValue() + 1))))
            .toList(),
        List.of(),
        initial,
        TRUE);
  }
}
