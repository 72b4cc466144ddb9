/**
 * Quantifier-free integer arithmetic: terms and formulas, their exact evaluation, and their
 * printing for people and for SMT solvers. Arithmetic never wraps; it throws.
 */
@NullMarked
package sensei.logic;

import org.jspecify.annotations.NullMarked;
