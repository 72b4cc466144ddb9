/**
 * Traces and proofs, their stored formats, and the small checkers that decide whether they are
 * valid. Every verdict passes through here, and nothing here searches.
 */
@NullMarked
package sensei.evidence;

import org.jspecify.annotations.NullMarked;
