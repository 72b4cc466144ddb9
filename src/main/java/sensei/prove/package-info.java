/**
 * Engines that look for proofs: inference of invariants, termination arguments, stage graphs and
 * rule-level induction. They may be wrong, since what they return is only evidence for the checker.
 */
@NullMarked
package sensei.prove;

import org.jspecify.annotations.NullMarked;
