package sensei.bench;

import com.microsoft.z3.Context;
import com.microsoft.z3.Native;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs Z3's Spacer on a file of Horn clauses. The exit code is 0 if it answers. */
public final class Spacer {
  private Spacer() {}

  public static void main(String[] args) throws IOException {
    try (Context context = new Context()) {
      String answer =
          Native.evalSmtlib2String(
                  context.nCtx(),
                  "(set-option :fp.engine spacer)" + Files.readString(Path.of(args[0])))
              .strip();
      System.exit(answer.equals("sat") ? 0 : answer.equals("unsat") ? 1 : 3);
    }
  }
}
