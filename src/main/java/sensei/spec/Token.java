package sensei.spec;

/** A word, number, quoted name or symbol, and where it starts. */
record Token(Kind kind, String text, int offset) {
  /** The lexical classes. Keywords are symbols. */
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  String describe() {
    return kind == Kind.END ? "the end" : "'" + text + "'";
  }
}
