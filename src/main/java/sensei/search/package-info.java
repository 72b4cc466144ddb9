/**
 * Engines that look for runs: explicit exploration with reductions, a bounded SMT encoding, the
 * scheduling of a solver's candidate, and random walks. Whatever they find is replayed before it
 * counts.
 */
@NullMarked
package sensei.search;

import org.jspecify.annotations.NullMarked;
