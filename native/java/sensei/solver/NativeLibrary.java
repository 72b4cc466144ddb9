package sensei.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sensei.base.Versions;

/**
 * Finds and loads Z3's native library: from the folder that the user names, else from a private
 * cache with one folder for each version, else from a temporary copy.
 */
public final class NativeLibrary {
  private static final Pattern ENTRY =
      Pattern.compile("key=\"(bundled-libraries|load-commands)\\.(\\d+)\">([^<]+)<");

  private NativeLibrary() {}

  /** Loads the libraries below {@code prefix}, or throws with the cause. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    String own = System.getProperty("sensei.z3", System.getenv("SENSEI_Z3"));
    boolean z3 = prefix.endsWith("/z3");
    if (z3 && own != null && !own.isBlank()) {
      loadOwn(Path.of(own).toAbsolutePath());
      return;
    }
    String folder = "/" + prefix + "/" + platform() + "/";
    try {
      String manifest = new String(read(resources, folder + "turnkey.xml"), UTF_8);
      List<String> files = entries(manifest, "bundled-libraries");
      List<String> order = entries(manifest, "load-commands");
      if (z3) {
        try {
          Path cache = cache();
          unpack(resources, folder, files, cache);
          order.forEach(name -> System.load(cache.resolve(name).toString()));
          return;
        } catch (IOException | UnsatisfiedLinkError | InvalidPathException unusable) {
          // A read-only, shared or no-exec cache: a temporary copy serves as well.
        }
      }
      Path temporary = Files.createTempDirectory("sensei-z3-");
      try {
        unpack(resources, folder, files, temporary);
        order.forEach(name -> System.load(temporary.resolve(name).toString()));
      } finally {
        files.forEach(name -> discard(temporary.resolve(name)));
        discard(temporary);
      }
    } catch (IOException e) {
      throw new UnsatisfiedLinkError("cannot unpack the library: " + e.getMessage());
    }
  }

  private static void discard(Path path) {
    if (!path.toFile().delete()) {
      path.toFile().deleteOnExit();
    }
  }

  private static void loadOwn(Path folder) {
    String suffix =
        platform().startsWith("windows") ? ".dll" : platform().startsWith("osx") ? ".dylib" : ".so";
    for (String name : List.of("libz3" + suffix, "libz3java" + suffix)) {
      if (!Files.isRegularFile(folder.resolve(name))) {
        throw new UnsatisfiedLinkError("SENSEI_Z3 names " + folder + ", which holds no " + name);
      }
      System.load(folder.resolve(name).toString());
    }
  }

  private static String platform() {
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch", "");
    return (os.startsWith("mac") ? "osx" : os.startsWith("windows") ? "windows" : os)
        + "/"
        + (arch.equals("x86_64") ? "amd64" : arch);
  }

  private static List<String> entries(String manifest, String kind) {
    Map<Integer, String> names = new TreeMap<>();
    for (Matcher entry = ENTRY.matcher(manifest); entry.find(); ) {
      if (entry.group(1).equals(kind)) {
        names.put(Integer.parseInt(entry.group(2)), entry.group(3));
      }
    }
    return List.copyOf(names.values());
  }

  private static Path cache() throws IOException {
    String base = System.getenv("XDG_CACHE_HOME");
    if (base == null || base.isBlank()) {
      base =
          Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"))
              + "/.cache";
    }
    Path cache =
        Path.of(base, "sensei", "z3-" + Versions.z3() + "-" + platform().replace('/', '-'))
            .toAbsolutePath();
    if (!cache.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Files.createDirectories(cache);
    }
    Set<PosixFilePermission> mine = PosixFilePermissions.fromString("rwx------");
    Files.createDirectories(cache, PosixFilePermissions.asFileAttribute(mine));
    if (!mine.containsAll(Files.getPosixFilePermissions(cache))
        || !Files.getOwner(cache).getName().equals(System.getProperty("user.name"))) {
      throw new IOException("the cache is not private");
    }
    return cache;
  }

  /** A file gets its name by an atomic rename, so a concurrent start never sees half of one. */
  private static void unpack(
      Function<String, InputStream> resources, String folder, List<String> files, Path target)
      throws IOException {
    for (String name : files) {
      Path file = target.resolve(name);
      // Loading a truncated library would crash the process. A jar entry knows its size.
      try (InputStream entry = resources.apply(folder + name)) {
        if (entry != null && Files.isRegularFile(file) && Files.size(file) == entry.available()) {
          continue;
        }
      }
      Path part = Files.createTempFile(target, name, ".part");
      try {
        Files.write(part, read(resources, folder + name));
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    }
  }

  private static byte[] read(Function<String, InputStream> resources, String name)
      throws IOException {
    try (InputStream in = resources.apply(name)) {
      if (in == null) {
        throw new IOException("this build holds no Z3 for " + platform());
      }
      return in.readAllBytes();
    }
  }
}
