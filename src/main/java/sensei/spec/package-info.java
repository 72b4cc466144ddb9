/**
 * The .pop language and the predicate syntax: lexer, parser and printer, and the elaboration of a
 * syntax tree into rules over terms. Parameters may be fixed or left free.
 */
@NullMarked
package sensei.spec;

import org.jspecify.annotations.NullMarked;
