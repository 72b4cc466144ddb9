package sensei.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The wall time and peak memory of a whole process. The verdict is proved, refuted or none. */
record Measured(double seconds, long megabytes, String verdict) {
  static Measured of(List<String> command, int limit) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    long peak = 0;
    while (!process.waitFor(50, TimeUnit.MILLISECONDS)
        && System.nanoTime() - start < limit * 1_000_000_000L) {
      peak = Math.max(peak, peakMegabytes(process));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    int code = process.isAlive() ? 3 : process.exitValue();
    process.destroyForcibly().waitFor();
    return new Measured(seconds, peak, code == 0 ? "proved" : code == 1 ? "refuted" : "none");
  }

  /** Linux's high-water mark of resident memory; 0 elsewhere, and once the process has ended. */
  private static long peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
