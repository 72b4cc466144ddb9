package sensei.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file so that readers see the old content or the new, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new InputError(file + ": cannot remove: " + Source.cause(e));
    }
  }

  public static void write(Path file, String text) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced by a rename.
        Files.writeString(file, text);
        return;
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Files.createDirectories(requireNonNull(target.getParent()));
      Path part = target.resolveSibling(".sensei-" + UUID.randomUUID() + ".part");
      try {
        Files.write(part, text.getBytes(UTF_8));
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new InputError(file + ": cannot write: " + Source.cause(e));
    }
  }
}
