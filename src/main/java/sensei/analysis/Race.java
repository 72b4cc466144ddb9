package sensei.analysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import sensei.base.Budget;
import sensei.base.GaveUp;

/**
 * Runs engines side by side until every question is settled, all have stopped, or the time is up.
 * The caller never waits for an engine to notice that, so a deadline holds even if one is stuck.
 */
final class Race<T> {
  private static final long STACK_BYTES = 64L << 20;

  private final Budget budget;
  private final List<String> questions;
  private final Map<String, T> settled = new HashMap<>();
  private final Map<String, T> provisional = new HashMap<>();
  private final Map<String, SortedMap<Integer, String>> reasons = new HashMap<>();
  private final List<Throwable> failures = new ArrayList<>();
  private int running;

  Race(List<String> questions, Budget parent) {
    this.questions = questions;
    budget = parent.child();
  }

  /** The engines' budget, which ends with the race. */
  Budget budget() {
    return budget;
  }

  /** Starts an engine. If it gives up, that is noted for the questions that it was about. */
  synchronized void start(int rank, List<String> about, Runnable engine) {
    running++;
    Thread thread =
        new Thread(
            null,
            () -> {
              try {
                attempt(rank, about, engine);
              } catch (RuntimeException | Error e) {
                synchronized (this) {
                  failures.add(e);
                }
              } finally {
                synchronized (this) {
                  running--;
                  notifyAll();
                }
              }
            },
            "engine",
            STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs a step of an engine in its own thread, and notes why if it gives up. */
  void attempt(int rank, List<String> about, Runnable step) {
    try {
      GaveUp.guard(
          () -> {
            step.run();
            return true;
          });
    } catch (GaveUp e) {
      if (!budget.spent()) {
        about.forEach(question -> note(question, rank, e.reason()));
      }
    }
  }

  /** Why a question is open. Reasons are shown in order of rank, the latest of each. */
  synchronized void note(String question, int rank, String reason) {
    reasons.computeIfAbsent(question, q -> new TreeMap<>()).put(rank, reason);
    notifyAll();
  }

  synchronized void settle(String question, T answer) {
    settled.putIfAbsent(question, answer);
    notifyAll();
  }

  /** An answer that stands unless a final one comes. */
  synchronized void offer(String question, T answer) {
    provisional.put(question, answer);
  }

  synchronized boolean open(String question) {
    return questions.contains(question) && !settled.containsKey(question);
  }

  synchronized boolean troubled() {
    return !reasons.isEmpty();
  }

  synchronized Optional<T> answer(String question) {
    return Optional.ofNullable(settled.get(question))
        .or(() -> Optional.ofNullable(provisional.get(question)));
  }

  synchronized String reason(String question, boolean late) {
    return Stream.concat(
            late ? Stream.of("out of time") : Stream.of(),
            reasons.getOrDefault(question, new TreeMap<>()).values().stream())
        .distinct()
        .collect(joining("; "));
  }

  /** Waits until a condition holds or the budget is spent. */
  synchronized void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean() && !budget.spent()) {
        wait(20);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      budget.cancel();
    }
  }

  /** Waits for the end, stops the engines, and says whether the time ran out. */
  synchronized boolean finish() {
    await(() -> running == 0 || !failures.isEmpty() || settled.keySet().containsAll(questions));
    boolean late = budget.spent();
    budget.cancel();
    if (!failures.isEmpty()) {
      throw failures.get(0) instanceof RuntimeException e
          ? e
          : new IllegalStateException(failures.get(0));
    }
    return late;
  }
}
