package org.qderive.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.qderive.language.expression.Text;

/**
 * Reads the layout of a pasted formula. A new row, a new column or a wide space may only continue the formula, or may begin another clause;
 * and a brace of cases is one clause for each of its rows. The result has commas between its clauses, and no layout.
 */
final class LatexLayout {
    private static final String ROW = "\\\\";
    private static final String GAP = "\\quad";
    private static final String COLUMN = "&";
    private static final String BEGIN_CASES = "\\begin{cases}";
    private static final String END_CASES = "\\end{cases}";

    /** How each mark of layout may be written. No two of these match at one place. */
    static final Map<Pattern, String> SPELLINGS = Map.of(
            Pattern.compile("\\\\\\\\(?:\\[[-.0-9]+ *(?:pt|mm|em|ex)\\])?"), ROW,
            Pattern.compile("\\\\q?quad(?![A-Za-z])"), GAP,
            Pattern.compile("&"), COLUMN,
            Pattern.compile("\\\\begin\\{d?cases\\}|\\\\\\{\\s*\\\\begin\\{array\\}\\{[^}]*\\}"), BEGIN_CASES,
            Pattern.compile("\\\\end\\{(?:d?cases|array)\\}"), END_CASES,
            Pattern.compile(";"), ",");

    private static final Set<String> SPACING = Set.of(ROW, GAP, COLUMN);

    private final Text source;
    private final List<Token> written;
    private final List<Token> read = new ArrayList<>();
    private int clauseStart;

    private LatexLayout(Text source, List<Token> written) {
        this.source = source;
        this.written = written;
    }

    static List<Token> resolve(Text source, List<Token> written) {
        return new LatexLayout(source, written).resolve();
    }

    private List<Token> resolve() {
        int depth = 0;
        for (int k = 0; k < written.size(); k++) {
            Token token = written.get(k);
            if (token.is(BEGIN_CASES) || token.is(END_CASES)) {
                k = cases(k, depth);
            } else if (!isSpacing(token)) {
                depth += token.nesting();
                add(token, depth == 0);
            } else if (depth == 0 && !read.isEmpty() && last().endsOperand()) {
                k = afterBreak(k);
            }
        }
        return read;
    }

    private void add(Token token, boolean outermost) {
        read.add(token);
        if (outermost && token.is(",")) {
            clauseStart = read.size();
        }
    }

    /** Decides what a break after an operand means, and returns the position of the last token that is dealt with. */
    private int afterBreak(int position) {
        int end = position + 1;
        while (end < written.size() && isSpacing(written.get(end))) {
            end++;
        }
        int start = end;
        for (int depth = 0; end < written.size() && (depth > 0 || !isBreak(written.get(end))); end++) {
            depth += written.get(end).nesting();
        }
        List<Token> next = withoutSpacing(written.subList(start, end));
        if (!written.get(position).is(ROW) && isEquationNumber(next)) {
            return end - 1;
        }
        if (hasRelation(read) && hasRelation(next) && next.get(0).startsOperand()) {
            add(mark(",", next.get(0)), true);
        }
        return start - 1;
    }

    /** Repeats what stands before the brace for each row, and returns the position of its end. */
    private int cases(int begin, int depth) {
        int end = begin;
        while (end < written.size() && !written.get(end).is(END_CASES)) {
            end++;
        }
        List<Token> following = withoutSpacing(written.subList(Math.min(end + 1, written.size()), written.size()));
        if (depth > 0
                || end == begin
                || end == written.size()
                || read.isEmpty()
                || !last().isRelation()
                || !(following.isEmpty()
                        || following.get(0).is(",")
                        || following.get(0).is(Clauses.FOR))) {
            throw source.errorAt(
                    written.get(begin).offset(),
                    "a brace of cases must be the whole right side of a claim. Elsewhere write if(condition, a, b)");
        }
        List<Token> left = List.copyOf(read.subList(clauseStart, read.size()));
        read.subList(clauseStart, read.size()).clear();
        for (List<Token> row : split(written.subList(begin + 1, end), ROW)) {
            List<List<Token>> cells = split(row, COLUMN);
            if (cells.size() != 2) {
                throw source.errorAt(row.get(0).offset(), "a case needs a value, then '&', and then its condition");
            }
            if (read.size() > clauseStart) {
                read.add(mark(",", row.get(0)));
            }
            read.addAll(left);
            read.addAll(cell(cells.get(0)));
            List<Token> condition = cell(cells.get(1));
            if (condition.isEmpty() || !condition.get(0).is(Clauses.FOR)) {
                read.add(new Token(
                        Token.Kind.NAME, Clauses.FOR, cells.get(1).get(0).offset()));
            }
            read.addAll(condition);
        }
        return end;
    }

    /** The parts between the separators, without those that are blank. */
    private static List<List<Token>> split(List<Token> tokens, String separator) {
        List<List<Token>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        for (Token token : tokens) {
            if (token.is(separator)) {
                parts.add(new ArrayList<>());
            } else {
                parts.get(parts.size() - 1).add(token);
            }
        }
        return parts.stream().filter(part -> !withoutSpacing(part).isEmpty()).toList();
    }

    private static List<Token> cell(List<Token> tokens) {
        List<Token> content = withoutSpacing(tokens);
        return content.get(content.size() - 1).is(",") ? content.subList(0, content.size() - 1) : content;
    }

    private Token last() {
        return read.get(read.size() - 1);
    }

    private static Token mark(String text, Token place) {
        return new Token(Token.Kind.MARK, text, place.offset());
    }

    private static boolean isSpacing(Token token) {
        return token.kind() == Token.Kind.MARK && SPACING.contains(token.text());
    }

    private static boolean isBreak(Token token) {
        return token.is(ROW) || token.is(GAP) || token.is(",");
    }

    private static List<Token> withoutSpacing(List<Token> tokens) {
        return tokens.stream().filter(token -> !isSpacing(token)).toList();
    }

    private static boolean hasRelation(List<Token> tokens) {
        return tokens.stream().anyMatch(Token::isRelation);
    }

    private static boolean isEquationNumber(List<Token> tokens) {
        return tokens.size() == 3
                && tokens.get(0).is("(")
                && tokens.get(1).kind() == Token.Kind.NUMBER
                && tokens.get(2).is(")");
    }
}
