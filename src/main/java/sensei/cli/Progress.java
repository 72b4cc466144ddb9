package sensei.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.StringUtils;
import sensei.base.Escape;

/** One line on a terminal that says what long work is doing. It appears after a second. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final Set<Progress> OPEN = ConcurrentHashMap.newKeySet();

  private final PrintWriter err;
  private final long start = System.nanoTime();
  private volatile String activity = "working";
  private boolean shown;
  private boolean closed;

  Progress(PrintWriter err) {
    this.err = err;
    // The launcher knows whether stderr is a terminal; Java can only ask about stdin and stdout.
    String known = System.getProperty("sensei.terminal");
    if (known != null
        ? known.equals("true")
        : Runtime.version().feature() < 22 && Optional.ofNullable(System.console()).isPresent()) {
      OPEN.add(this);
      Thread painter = new Thread(this::paint, "progress");
      painter.setDaemon(true);
      painter.start();
    }
  }

  static void stop() {
    OPEN.forEach(Progress::close);
  }

  void set(String text) {
    activity = text;
  }

  void bar(int done, int total) {
    int filled = 30 * done / Math.max(1, total);
    set("[" + "#".repeat(filled) + "-".repeat(30 - filled) + "] " + done + "/" + total);
  }

  private synchronized void paint() {
    try {
      while (!closed) {
        wait(200);
        long seconds = (System.nanoTime() - start) / 1_000_000_000;
        if (!closed && seconds >= 1) {
          err.print(
              "\r"
                  + StringUtils.abbreviate(seconds + " s  " + Escape.line(activity), WIDTH)
                  + "\u001b[K");
          err.flush();
          shown = true;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Prints with the line out of the way. */
  synchronized void aside(Runnable print) {
    if (shown) {
      err.print("\r\u001b[K");
      err.flush();
      shown = false;
    }
    print.run();
  }

  @Override
  public synchronized void close() {
    aside(() -> closed = true);
    OPEN.remove(this);
  }
}
