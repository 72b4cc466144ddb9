package sensei.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The completion command. */
@Command(
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(sensei completion)"})
final class CompletionCommand implements Callable<Integer> {
  @Mixin Session session;

  @Override
  public Integer call() {
    return session.run(
            "completion",
            budget -> {
              session.print(AutoComplete.bash("sensei", Main.commandLine("")));
              return Exit.HOLDS;
            })
        .code;
  }
}
