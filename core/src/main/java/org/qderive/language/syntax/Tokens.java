package org.qderive.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;

/** The tokens of a text with a position among them: what can be seen from there, and the errors that point there. */
final class Tokens {
    private final Text source;
    private final List<Token> all;
    private int position;

    Tokens(Text source, Vocabulary vocabulary) {
        this.source = source;
        all = Lexer.tokens(source, vocabulary);
    }

    Token peek() {
        return all.get(position);
    }

    /** Moves past the next token, unless it is the end. */
    Token take() {
        Token token = peek();
        position += token.kind() == Token.Kind.END ? 0 : 1;
        return token;
    }

    boolean accept(String word) {
        boolean found = peek().is(word);
        position += found ? 1 : 0;
        return found;
    }

    void close(Token open) {
        if (!accept(")")) {
            throw peek().kind() == Token.Kind.END
                    ? error(open, "this '(' is never closed. Add ')'")
                    : unexpected("')'");
        }
    }

    /** Whether another factor follows by juxtaposition. Two numbers in a row are a mistake. */
    boolean startsFactor() {
        return switch (peek().kind()) {
            case NUMBER -> all.get(position - 1).kind() != Token.Kind.NUMBER;
            case LABEL -> false;
            default -> peek().startsOperand();
        };
    }

    /** The number of arguments in the brackets that open here. */
    int countArguments() {
        int commas = 0;
        for (int k = position + 1, open = 1; open > 0 && k < all.size(); k++) {
            open += all.get(k).nesting();
            commas += open == 1 && all.get(k).is(",") ? 1 : 0;
        }
        return all.get(position + 1).is(")") ? 0 : commas + 1;
    }

    /** What the brackets that open here hold, if that is just a name or a number. */
    Optional<String> bareBracket() {
        List<Token> inside = all.subList(position, Math.min(all.size(), position + 6)).stream()
                .takeWhile(token -> !token.is(")"))
                .toList();
        String shape = inside.stream()
                .map(token -> token.kind() == Token.Kind.MARK
                        ? token.text()
                        : token.kind().name())
                .collect(Collectors.joining());
        return Optional.of(inside)
                .filter(bare -> shape.matches("\\((NAME|LABEL|-?NUMBER(/NUMBER)?)"))
                .map(bare -> bare.stream().skip(1).map(Token::text).collect(Collectors.joining()));
    }

    /** Whether the comma or bracket that is next introduces a condition, and not just a number. */
    boolean relationFollows() {
        for (int k = position + 1, open = 0; k < all.size(); k++) {
            Token token = all.get(k);
            open += token.nesting();
            if (open < 0 || (open == 0 && token.is(","))) {
                break;
            }
            if (token.isRelation() || token.is(Clauses.FOR)) {
                return true;
            }
        }
        return false;
    }

    boolean atDecimalComma() {
        return peek().is(",")
                && position > 0
                && all.get(position - 1).kind() == Token.Kind.NUMBER
                && all.get(position + 1).kind() == Token.Kind.NUMBER
                && all.get(position + 1).offset() == peek().offset() + 1;
    }

    /** Whether a name occurs anywhere without a bracket after it. */
    boolean standsAlone(String name) {
        return IntStream.range(0, all.size() - 1)
                .anyMatch(k -> all.get(k).is(name) && !all.get(k + 1).is("("));
    }

    boolean isOneWord() {
        return all.size() == 2;
    }

    BadInputException unexpected(String wanted) {
        Token token = peek();
        if (token.kind() == Token.Kind.END) {
            return error(token, "the expression ends where " + wanted + " should follow");
        }
        return error(
                token,
                "expected " + wanted + " but found " + Text.quote(token.text())
                        + (atDecimalComma() ? ". If this is a decimal comma, write a point instead" : ""));
    }

    BadInputException error(Token token, String message) {
        return source.errorAt(token.offset(), message);
    }
}
