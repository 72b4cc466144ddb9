/**
 * What every layer needs and no layer owns: time budgets, limits, located errors, and reading and
 * writing files. Nothing here knows about protocols.
 */
@NullMarked
package sensei.base;

import org.jspecify.annotations.NullMarked;
