/**
 * Random runs of a protocol, with or without a sniper. They show typical behaviour and prove
 * nothing.
 */
@NullMarked
package sensei.simulate;

import org.jspecify.annotations.NullMarked;
