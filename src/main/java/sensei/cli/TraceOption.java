package sensei.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sensei.analysis.Result;
import sensei.base.AtomicFile;
import sensei.base.Escape;
import sensei.evidence.Run;
import sensei.evidence.Trace;
import sensei.evidence.TraceFile;

/** Saves counterexamples. */
final class TraceOption {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "Save the counterexample for 'sensei replay'. Further ones go to FILE-2 and so on.")
  @Nullable Path file;

  private int saved;

  void save(List<Result> results, Session session) {
    Set<Trace> seen = new HashSet<>();
    for (Result result : results) {
      if (result instanceof Result.ByRun r
          && seen.add(
              r.run().ending() instanceof Run.WrongAnswer
                  ? r.run().trace().against("")
                  : r.run().trace())) {
        save(r.run(), r.parameters(), session);
      }
    }
  }

  void save(Run run, Map<String, String> parameters, Session session) {
    if (file != null) {
      Path target =
          ++saved == 1
              ? file
              : file.resolveSibling(
                  String.valueOf(file.getFileName())
                      .replaceFirst("(\\.[^.]*)?$", "-" + saved + "$1"));
      AtomicFile.write(target, TraceFile.write(run, parameters));
      session.note("Saved the run for " + Escape.line(run.trace().property()) + " in " + target);
    }
  }
}
