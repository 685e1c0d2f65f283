package org.qderive.language.syntax;

import java.util.Optional;
import org.qderive.language.expression.Operator;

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

    /** 1 for an opening bracket, −1 for a closing one, and otherwise 0. */
    int nesting() {
        return is("(") ? 1 : is(")") ? -1 : 0;
    }

    Optional<Operator> relation() {
        return kind == Kind.MARK ? Operator.spelt(text, Operator.Form.RELATION) : Optional.empty();
    }

    boolean isRelation() {
        return relation().isPresent();
    }

    /** Whether it is a word that joins or qualifies conditions. */
    boolean isConnective() {
        return is("and") || is("or") || is("not") || is(Clauses.FOR);
    }

    boolean startsOperand() {
        return kind == Kind.MARK ? is("(") : kind != Kind.END && !isConnective();
    }

    boolean endsOperand() {
        return kind == Kind.MARK ? is(")") || is("!") || is(Clauses.DOTS) : !isConnective();
    }
}
