package sensei.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static sensei.logic.Exprs.not;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sensei.base.AtomicFile;
import sensei.base.Budget;
import sensei.base.GaveUp;
import sensei.base.InputError;
import sensei.base.Json;
import sensei.base.Limits;
import sensei.base.Source;
import sensei.base.Words;
import sensei.evidence.Certificate;
import sensei.evidence.Checker;
import sensei.evidence.Claim;
import sensei.evidence.Invalid;
import sensei.evidence.LemmaObligations;
import sensei.evidence.Obligation;
import sensei.evidence.ParallelObligations;
import sensei.evidence.Proof;
import sensei.evidence.RuleObligations;
import sensei.evidence.StageObligations;
import sensei.evidence.Tallies;
import sensei.evidence.Trace;
import sensei.logic.SmtLib;
import sensei.net.Net;
import sensei.net.Query;
import sensei.protocol.Annotations;
import sensei.protocol.Family;
import sensei.protocol.GroundNet;
import sensei.protocol.Inputs;
import sensei.solver.ExternalSolver;

/**
 * A folder of proofs: one certificate, and one SMT-LIB script for each property. Checking derives
 * the obligations afresh from the model and the certificate; the scripts must match them.
 */
public final class ProofFolder {
  private static final String CERTIFICATE = "certificate.json";

  private static final String MARK = "Sensei proof, format 1: ";

  private final Model model;
  private final Budget budget;
  private @Nullable GroundNet ground;

  private ProofFolder(Model model, Budget budget) {
    this.model = model;
    this.budget = budget;
  }

  /** Writes the proofs among some results, and returns how many there were. */
  public static int write(Path folder, Model model, List<Result> results) {
    List<Result.ByProof> proofs =
        results.stream()
            .filter(Result.ByProof.class::isInstance)
            .map(Result.ByProof.class::cast)
            .toList();
    if (proofs.isEmpty()) {
      return 0;
    }
    Map<String, Proof> byProperty = new LinkedHashMap<>();
    proofs.forEach(result -> byProperty.put(result.property(), result.proof()));
    String subject = subject(model, byProperty.values());
    Set<Path> stale = scripts(folder);
    for (Result.ByProof result : proofs) {
      List<String> header =
          new ArrayList<>(
              List.of(
                  MARK + result.property() + ", for " + subject,
                  "Every check-sat must answer unsat."));
      header.addAll(legend(model, result));
      stale.remove(folder.resolve(fileName(result.property())));
      AtomicFile.write(
          folder.resolve(fileName(result.property())),
          Obligation.script(header, result.obligations()));
    }
    String digest =
        proofs.stream()
            .flatMap(result -> result.net().stream())
            .findFirst()
            .map(ProofFolder::digest)
            .orElse("");
    AtomicFile.write(
        folder.resolve(CERTIFICATE), new Certificate(subject, digest, byProperty).write());
    stale.forEach(AtomicFile::delete);
    return proofs.size();
  }

  /** The scripts that Sensei wrote into a folder. Other files are never touched. */
  private static Set<Path> scripts(Path folder) {
    File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(".smt2"));
    return Arrays.stream(files == null ? new File[0] : files)
        .map(file -> folder.resolve(file.getName()))
        .filter(
            file ->
                Files.isRegularFile(file)
                    && Source.read(file, Limits.PROOF_BYTES).text().startsWith("; " + MARK))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String fileName(String property) {
    String plain = property.replace("invariant:", "invariant-");
    return (plain.matches("\\w[\\w-]{0,100}")
            ? plain
            : "property-" + hash(property).substring(0, 16))
        + ".smt2";
  }

  private static List<String> legend(Model model, Result.ByProof result) {
    List<String> inputs =
        model instanceof Model.OfNet n ? n.net().inputNames() : model.protocol().inputs().names();
    List<String> lines = new ArrayList<>();
    IntStream.range(0, inputs.size())
        .forEach(i -> lines.add("x" + i + " is the input " + inputs.get(i)));
    result
        .net()
        .ifPresent(
            net -> {
              lines.add(
                  "mN counts the agents in state N, sniped ones included; dN the survivors; k the"
                      + " snipes; fN the firings of transition N.");
              IntStream.range(0, net.size())
                  .forEach(p -> lines.add("state " + p + " is " + net.places().get(p)));
            });
    result
        .family()
        .ifPresent(
            family -> {
              family
                  .labels()
                  .forEach(
                      (variable, label) ->
                          lines.add(SmtLib.term(variable) + " is the parameter " + label));
              lines.add(
                  "p0, p1.. and q0, q1.. are two agents that meet: the kind of state, then its"
                      + " fields.");
              lines.add(
                  "rest, left and sniped are the other agents, the survivors and the victims; each"
                      + " has tallies and witness agents.");
              List<Annotations.Tally> tallies = new Tallies(family).all();
              IntStream.range(0, tallies.size())
                  .forEach(t -> lines.add("tally" + t + " is " + tallies.get(t).text()));
            });
    return lines;
  }

  private static String subject(Model model, Collection<Proof> proofs) {
    if (model instanceof Model.OfProtocol p) {
      boolean free =
          proofs.stream()
              .anyMatch(proof -> proof instanceof Proof.RuleLevel r && r.allParameters());
      Inputs inputs = p.protocol().inputs();
      return (free
              ? p.family(true)
                  .map(
                      f ->
                          f.name()
                              + " deciding "
                              + f.print(f.inputs().predicate())
                              + " for all parameters")
                  .orElse("")
              : p.title() + " deciding " + inputs.print(inputs.predicate()))
          + ", from "
          + Words.count(inputs.floor(), "agent")
          + " up";
    }
    return model.title();
  }

  /** Snipe transitions are left out, since they follow from the places. */
  private static String digest(Net net) {
    return hash(
        Json.line(Json.strings(net.places()))
            + net.transitions().stream()
                .filter(t -> t.post().size() > 0 || !t.name().equals("snipe"))
                .map(
                    t ->
                        SmtLib.term(t.pre().dot(net.marking()))
                            + SmtLib.term(t.post().dot(net.marking())))
                .collect(joining(" ")));
  }

  /** SHA-256 in hexadecimal. */
  static String hash(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Checks a folder, and returns what it proves. Throws {@link Invalid} with the first fault. */
  public static List<Result.ByProof> check(
      Path folder, Model model, Optional<ExternalSolver> solver, Budget budget) {
    if (!Files.isDirectory(folder)) {
      throw new InputError(folder + ": no such folder");
    }
    Json json =
        stored(() -> new Json(Source.read(folder.resolve(CERTIFICATE), Limits.PROOF_BYTES)));
    json.requireVersion(json.root(), Certificate.VERSION);
    Certificate certificate = stored(() -> Certificate.read(json));
    String subject = subject(model, certificate.proofs().values());
    if (certificate.proofs().isEmpty() || !certificate.subject().equals(subject)) {
      throw new Invalid(
          certificate.proofs().isEmpty()
              ? "the certificate holds no proof"
              : "this is a proof about "
                  + certificate.subject()
                  + ", but the file and options give "
                  + subject);
    }
    Set<Path> unclaimed = scripts(folder);
    ProofFolder derivation = new ProofFolder(model, budget);
    List<Result.ByProof> results = new ArrayList<>();
    certificate
        .proofs()
        .forEach(
            (property, proof) -> {
              Result.ByProof result =
                  GaveUp.guard(() -> derivation.derive(property, proof, certificate.digest()));
              Path file = folder.resolve(fileName(property));
              unclaimed.remove(file);
              if (!commands(stored(() -> Source.read(file, Limits.PROOF_BYTES)).text())
                  .equals(commands(Obligation.script(List.of(), result.obligations())))) {
                throw new Invalid(
                    file
                        + " does not hold the obligations that the specification and the"
                        + " certificate give: one is missing or altered");
              }
              results.add(result);
            });
    if (!unclaimed.isEmpty()) {
      throw new Invalid("the certificate has no proof for " + unclaimed.iterator().next());
    }
    try (Checker checker = new Checker(budget)) {
      results.forEach(
          result ->
              solver.ifPresentOrElse(
                  external -> discharge(external, result.obligations(), budget),
                  () -> checker.discharge(result.obligations())));
    }
    return results;
  }

  private static <T> T stored(Supplier<T> read) {
    try {
      return read.get();
    } catch (InputError e) {
      throw new Invalid(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> commands(String script) {
    return script
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith(";"))
        .toList();
  }

  private static void discharge(
      ExternalSolver solver, List<Obligation> obligations, Budget budget) {
    List<String> answers =
        solver.answers(Obligation.script(List.of(), obligations), obligations.size(), budget);
    if (answers.contains("sat")) {
      throw new Invalid(
          "this obligation fails: " + obligations.get(answers.indexOf("sat")).claim());
    }
    if (answers.contains("unknown")) {
      throw new GaveUp(
          "the solver gave up on: " + obligations.get(answers.indexOf("unknown")).claim());
    }
  }

  private Result.ByProof derive(String property, Proof proof, String digest) {
    if (proof instanceof Proof.Parallel parallel && model instanceof Model.OfProtocol p) {
      Family family =
          p.protocol().family().orElseThrow(() -> new Invalid("the file has no components"));
      return new Result.ByProof(
          property,
          true,
          proof,
          ParallelObligations.of(family, property, parallel, budget),
          Optional.empty(),
          Optional.of(family));
    }
    if (proof instanceof Proof.RuleLevel rules
        && model instanceof Model.OfProtocol p
        && !property.equals(RuleObligations.HINTS)) {
      Family family =
          p.family(rules.allParameters())
              .orElseThrow(() -> new Invalid("the file has no rules for a rule-level proof"));
      return new Result.ByProof(
          property,
          true,
          proof,
          new RuleObligations(family, rules).of(property),
          Optional.empty(),
          Optional.of(family));
    }
    Net net = model instanceof Model.OfNet n ? n.net() : ground().net();
    if (!digest(net).equals(digest)) {
      throw new Invalid("this is a proof about a net with other states or transitions");
    }
    if (model instanceof Model.OfNet n && proof instanceof Proof.Safety safety) {
      Query query = n.query(property);
      return new Result.ByProof(
          property,
          !query.wanted(),
          proof,
          LemmaObligations.safety(net, safety, query.target(), budget),
          Optional.of(net),
          Optional.empty());
    }
    if (model instanceof Model.OfProtocol
        && proof instanceof Proof.Convergence convergence
        && List.of(Trace.CORRECT, Trace.ROBUST).contains(property)) {
      Claim claim = property.equals(Trace.CORRECT) ? Claim.CORRECT : Claim.ROBUST;
      return new Result.ByProof(
          property,
          true,
          proof,
          StageObligations.of(ground(), claim, convergence, budget),
          Optional.of(net),
          Optional.empty());
    }
    if (model instanceof Model.OfProtocol && proof instanceof Proof.Safety safety) {
      for (Annotations.Invariant invariant : model.protocol().annotations().invariants()) {
        if (invariant.property().equals(property)) {
          Net runs = Invariants.net(ground(), invariant);
          return new Result.ByProof(
              property,
              true,
              proof,
              LemmaObligations.safety(
                  runs, safety, not(Invariants.formula(ground(), invariant, budget)), budget),
              Optional.of(runs),
              Optional.empty());
        }
      }
    }
    throw new Invalid(
        "the file has no property '" + property + "' that this kind of proof could show");
  }

  private GroundNet ground() {
    if (ground == null) {
      ground = new GroundNet(model.protocol(), budget);
    }
    return ground;
  }
}
