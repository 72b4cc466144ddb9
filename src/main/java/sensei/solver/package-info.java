/**
 * Satisfiability of integer formulas, by Z3 in this process or by any SMT-LIB solver outside it. A
 * solver's own unknown is thrown, so no caller can mistake it for an answer.
 */
@NullMarked
package sensei.solver;

import org.jspecify.annotations.NullMarked;
