package org.qderive.language.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;

/** Splits the plain language into tokens. {@link LatexLexer} builds on it. */
sealed class Lexer permits LatexLexer {
    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:[eE][-+−]?[0-9]+)?");
    private static final Pattern DOTS = Pattern.compile("\\.{3}|…");
    private static final Pattern SUBSCRIPT = Pattern.compile("[A-Za-z0-9_₀-₉]*");
    private static final Pattern NUMBERED = Pattern.compile("(?:[0-9₀-₉]+|_[A-Za-z0-9_]+|\\u0302)?");
    private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴-⁹]+");
    private static final Pattern LABEL = Pattern.compile("\"[^\"]+\"|'[^']+'");
    private static final Pattern MARK = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^!<>=~,()\\[\\]−–×·⋅÷≤≥≠≈]");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("**", "^"),
            Map.entry("=", "=="),
            Map.entry("−", "-"),
            Map.entry("–", "-"),
            Map.entry("×", "*"),
            Map.entry("·", "*"),
            Map.entry("⋅", "*"),
            Map.entry("÷", "/"),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("≠", "!="),
            Map.entry("≈", "~"),
            Map.entry("[", "("),
            Map.entry("]", ")"));

    final Text source;
    final String text;
    final List<Token> tokens = new ArrayList<>();
    int position;
    int tokenStart;

    Lexer(Text source) {
        this.source = source;
        text = source.content();
    }

    static List<Token> tokens(Text source, Vocabulary vocabulary) {
        boolean latex = LABEL.matcher(source.content()).replaceAll("").chars().anyMatch(c -> "\\${".indexOf(c) >= 0);
        Lexer lexer = latex ? new LatexLexer(source, vocabulary) : new Lexer(source);
        while (lexer.skipSpace()) {
            lexer.next();
        }
        return Vectors.concat(
                latex ? LatexLayout.resolve(source, lexer.tokens) : lexer.tokens,
                List.of(new Token(Token.Kind.END, "", lexer.position)));
    }

    /** Moves to the next character that counts, and tells whether there is one. */
    boolean skipSpace() {
        while (position < text.length() && (Character.isWhitespace(peek()) || Character.isSpaceChar(peek()))) {
            position++;
        }
        return position < text.length();
    }

    final char peek() {
        return position < text.length() ? text.charAt(position) : '\0';
    }

    /** Reads what the pattern matches here, which may be nothing. */
    final String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    final void emit(Token.Kind kind, String word) {
        tokens.add(new Token(kind, word, tokenStart));
    }

    final void mark(String... marks) {
        Arrays.stream(marks).forEach(mark -> emit(Token.Kind.MARK, mark));
    }

    void next() {
        tokenStart = position;
        char first = peek();
        if (Character.isLetter(first)) {
            name();
        } else if (first == '∞') {
            position++;
            emit(Token.Kind.NAME, "inf");
        } else if (!take(DOTS).isEmpty()) {
            mark(Clauses.DOTS);
        } else if (!take(NUMBER).isEmpty()) {
            emit(Token.Kind.NUMBER, taken().replace('−', '-'));
        } else if (!take(MARK).isEmpty()) {
            mark(SPELLINGS.getOrDefault(taken(), taken()));
        } else if (!take(LABEL).isEmpty()) {
            emit(Token.Kind.LABEL, text.substring(tokenStart + 1, position - 1));
        } else if (!take(SUPERSCRIPT).isEmpty()) {
            mark(first == '⁻' ? new String[] {"^", "-"} : new String[] {"^"});
            emit(Token.Kind.NUMBER, plainDigits(taken().replace("⁻", "")));
        } else {
            throw source.errorAt(
                    position,
                    "the character " + Text.quote(Character.toString(text.codePointAt(position)))
                            + " has no meaning in an expression. "
                            + (first == '|' ? "Write abs(x) for |x|" : "Remove it"));
        }
    }

    private String taken() {
        return text.substring(tokenStart, position);
    }

    private void name() {
        Optional<String> greek = Name.spell(peek());
        String written;
        if (greek.isPresent()) {
            position++;
            written = greek.get() + take(NUMBERED).replace("\u0302", "_" + Name.HAT);
        } else {
            while (Character.isLetter(peek()) && Name.spell(peek()).isEmpty()) {
                position++;
            }
            written = taken() + take(SUBSCRIPT);
        }
        emit(Token.Kind.NAME, Name.of(plainDigits(written)).toString());
    }

    static String plainDigits(String written) {
        return Normalizer.normalize(written, Normalizer.Form.NFKC);
    }
}
