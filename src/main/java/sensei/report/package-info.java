/**
 * Results for people and programs: text, JSON, CSV, LaTeX, pictures and the HTML page. A user's
 * names stay text in every one of them.
 */
@NullMarked
package sensei.report;

import org.jspecify.annotations.NullMarked;
