/**
 * The questions that Sensei answers: verify, search, tolerance, check, build and hunt. It schedules
 * the engines under one budget, and lets no verdict out that a checker has not confirmed.
 */
@NullMarked
package sensei.analysis;

import org.jspecify.annotations.NullMarked;
