package sensei.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sensei.base.Budget;
import sensei.base.Escape;
import sensei.base.GaveUp;
import sensei.base.InputError;
import sensei.base.Source;

/** Any program that reads an SMT-LIB file, named as its last argument, and prints its answers. */
public record ExternalSolver(String command) {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  /**
   * Runs a script and returns exactly one answer for each query. Any other output, such as an error
   * before a verdict, and any failure of the program, throws {@link GaveUp}.
   */
  public List<String> answers(String script, int queries, Budget budget) {
    List<String> words = new ArrayList<>();
    for (Matcher m = WORD.matcher(command); m.find(); ) {
      words.add(m.group(1) != null ? m.group(1) : m.group(2) != null ? m.group(2) : m.group(3));
    }
    if (words.isEmpty()) {
      throw new InputError("--solver needs a command");
    }
    if (words.get(0).matches("(.*/)?cvc[45]")
        && !words.contains("--incremental")
        && !words.contains("-i")) {
      words.add("--incremental");
    }
    try {
      Path input = Files.writeString(Files.createTempFile("sensei-", ".smt2"), script);
      Path output = Files.createTempFile("sensei-", ".out");
      try {
        words.add(input.toString());
        int status =
            run(
                new ProcessBuilder(words)
                    .redirectInput(input.toFile())
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start(),
                budget);
        List<String> lines =
            Source.read(output)
                .text()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        Optional<String> noise =
            lines.stream().filter(line -> !line.matches("sat|unsat|unknown")).findFirst();
        if (noise.isPresent() || status != 0 || lines.size() != queries) {
          throw new GaveUp(
              "'"
                  + command
                  + "' gave "
                  + lines.size()
                  + " lines for "
                  + queries
                  + " queries and exit code "
                  + status
                  + noise.map(line -> ": " + Escape.line(line)).orElse(""));
        }
        return lines;
      } finally {
        Files.deleteIfExists(input);
        Files.deleteIfExists(output);
      }
    } catch (IOException e) {
      throw new InputError("cannot run the solver '" + command + "': " + Source.cause(e));
    }
  }

  private static int run(Process process, Budget budget) {
    try {
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        budget.check();
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new GaveUp("interrupted");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
