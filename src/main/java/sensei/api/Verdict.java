package sensei.api;

/** What is known of a property. */
public enum Verdict {
  /** A checked proof shows that it holds. */
  PROVED,
  /** A replayed run shows that it fails. */
  REFUTED,
  /** A search covered its bound and found no counterexample. This is no proof. */
  NONE_FOUND,
  /** Neither a proof nor a counterexample was found. */
  UNKNOWN
}
