package sensei.base;

/** The versions that this build was made with. */
public final class Versions {
  private Versions() {}

  public static String sensei() {
    return read("sensei");
  }

  public static String z3() {
    return read("z3");
  }

  private static String read(String key) {
    return Source.resource("/sensei/base/versions.properties")
        .orElseThrow()
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .findFirst()
        .orElseThrow()
        .substring(key.length() + 1);
  }
}
