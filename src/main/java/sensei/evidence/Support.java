package sensei.evidence;

import java.util.List;
import sensei.logic.Expr;

/**
 * The facts that one query of a proof assumes.
 *
 * @param lemmas positions in the proof's list of lemmas
 * @param removals instances of the tolerance condition: for each input, a term for how many to
 *     remove
 */
public record Support(
    List<Integer> lemmas, List<Exclusion> exclusions, List<List<Expr>> removals) {}
