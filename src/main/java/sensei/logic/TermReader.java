package sensei.logic;

import static java.util.stream.Collectors.joining;
import static sensei.logic.Exprs.negate;
import static sensei.logic.Exprs.num;
import static sensei.logic.Exprs.sum;
import static sensei.logic.Exprs.truth;
import static sensei.logic.Exprs.var;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sensei.base.Limits;

/** Reads what {@link SmtLib#term} prints, and checks sorts and arities on the way. */
public final class TermReader {
  private static final Pattern TOKEN = Pattern.compile("[()]|[^\\s()]+");
  private static final Pattern NAME = Pattern.compile("[a-z]\\w*");

  private final Matcher tokens;

  private TermReader(String text) {
    tokens = TOKEN.matcher(text);
  }

  /** Parses a term or formula; throws {@link IllegalArgumentException} with the cause. */
  public static Expr read(String text) {
    TermReader reader = new TermReader(text);
    try {
      Expr expr = reader.expression(reader.next(), 0);
      if (reader.tokens.find()) {
        throw new IllegalArgumentException("text follows the formula");
      }
      return expr;
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException("a number exceeds 64 bits", e);
    }
  }

  private String next() {
    if (!tokens.find()) {
      throw new IllegalArgumentException("the formula ends too early");
    }
    return tokens.group();
  }

  private Expr expression(String token, int depth) {
    if (depth > 4 * Limits.NESTING) {
      throw new IllegalArgumentException("the formula is nested too deeply");
    }
    if (token.equals("true") || token.equals("false")) {
      return truth(token.equals("true"));
    }
    if (!token.equals("(")) {
      return NAME.matcher(token).matches() ? var(token) : num(Long.parseLong(token));
    }
    String symbol = next();
    List<Expr> args = new ArrayList<>();
    for (String next = next(); !next.equals(")"); next = next()) {
      args.add(expression(next, depth + 1));
    }
    String sorts = args.stream().map(e -> e.isFormula() ? "B" : "I").collect(joining());
    String expected =
        switch (symbol) {
          case "+", "min", "max" -> "I+";
          case "-" -> "I";
          case "*", "div", "mod", "<=", "=" -> "II";
          case "ite" -> "BII";
          case "not" -> "B";
          case "and", "or" -> "B+";
          default -> throw new IllegalArgumentException("unknown operator '" + symbol + "'");
        };
    if (!sorts.matches(expected)) {
      throw new IllegalArgumentException("wrong arguments for '" + symbol + "'");
    }
    if (symbol.equals("+") || symbol.equals("-")) {
      return symbol.equals("+") ? sum(args) : negate(args.get(0));
    }
    return Exprs.apply(
        Arrays.stream(Expr.Op.values())
            .filter(op -> SmtLib.symbol(op).equals(symbol))
            .findFirst()
            .orElseThrow(),
        args);
  }
}
