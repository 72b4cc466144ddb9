package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import sensei.solver.NativeLibrary;

/**
 * The hook that z3-turnkey's bindings call when they are initialised. It stands in for the class of
 * that name in turnkey-support, which unpacks 35 MB on every start and cannot use another build.
 */
public final class TurnKey {
  private TurnKey() {}

  /** Loads the native libraries that a jar holds below {@code prefix}. */
  public static void load(String prefix, Function<String, InputStream> resources) {
    NativeLibrary.load(prefix, resources);
  }
}
