package sensei.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
  @TempDir Path folder;

  @Test
  void theDocumentedExampleCompilesAndRuns() throws IOException, InterruptedException {
    String example =
        StringUtils.substringBetween(
            Files.readString(Path.of("docs/library.md")), "```java\n", "```");
    String path = System.getProperty("java.class.path");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                path,
                Files.writeString(folder.resolve("Example.java"), example).toString()));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                folder + File.pathSeparator + path,
                "Example")
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor());
    assertEquals(
        StringUtils.substringBetween(
            Files.readString(Path.of("docs/library.md")), "```text\n", "```"),
        printed);
  }

  @Test
  void findingsCarryTheirEvidence() {
    Sensei pebbles =
        Sensei.open(Path.of("specs/pebbles.pop"))
            .withParameter("t", 3)
            .withTimeout(Duration.ofMinutes(4));
    Finding robust = pebbles.verify().get(1);
    assertEquals(
        List.of("robust", Verdict.REFUTED, Optional.of(Map.of("x", 4L))),
        List.of(robust.property(), robust.verdict(), robust.counterexampleInput()));
    assertTrue(
        robust.trace().orElseThrow().contains("snipe")
            && robust.explanation().contains("SNIPE")
            && robust.json().contains("minimal"));
    assertEquals(Verdict.NONE_FOUND, pebbles.search(3).verdict());
    assertEquals(OptionalLong.of(2), pebbles.globalTolerance(8));
  }

  @Test
  void badInputIsOneKindOfException() {
    assertThrows(SenseiException.class, () -> Sensei.parse("protocol").verify());
    assertThrows(
        SenseiException.class, () -> Sensei.parse(Sensei.build("x >= 2")).globalTolerance(1, 2));
  }
}
