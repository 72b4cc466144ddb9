/**
 * Other tools' files: Peregrine JSON, mist, PNML with the Model Checking Contest's formulas, and
 * Horn clauses. What cannot be read faithfully is refused, with its place in the file.
 */
@NullMarked
package sensei.format;

import org.jspecify.annotations.NullMarked;
