/**
 * The command line, one command to a file. Commands read options, call the analysis and print; they
 * decide nothing.
 */
@NullMarked
package sensei.cli;

import org.jspecify.annotations.NullMarked;
