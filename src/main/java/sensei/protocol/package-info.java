/**
 * Population protocols in three views: guarded rules over structured states, a lazy successor
 * function, and the ground Petri net of the states that can occur. Also the combinators, outputs
 * and the initial tolerance.
 */
@NullMarked
package sensei.protocol;

import org.jspecify.annotations.NullMarked;
