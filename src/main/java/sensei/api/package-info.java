/**
 * Sensei as a library. This is the only package that other programs should use, and the only one
 * that stays compatible from release to release.
 */
@NullMarked
package sensei.api;

import org.jspecify.annotations.NullMarked;
