package org.qderive.expression;

/** One word of an expression, and its offset in the text. */
record Token(Kind kind, String text, int offset) {
    enum Kind {
        NUMBER,
        NAME,
        /** A name between quotes, which may hold any character. */
        LABEL,
        /** An operator, a bracket or a comma. */
        MARK,
        /** A Σ or Π, which its bounds follow in brackets and then its term. */
        BIG_OPERATOR,
        END
    }

    boolean is(String word) {
        return (kind == Kind.MARK || kind == Kind.NAME) && text.equals(word);
    }
}
