package org.qderive.language.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;

/** Turns a formula pasted from a paper into the tokens of the plain language, with which it may be mixed. */
final class LatexLexer extends Lexer {
    private static final Pattern IGNORED = Pattern.compile("""
            \\$|\\\\[,;:! ()\\[\\]]|\\\\(?:left|right|[bB]igg?[lr]?)\\.|\
            \\\\(?:left|right|[bB]igg?[lrm]?|displaystyle|textstyle|limits|nonumber|notag)(?![A-Za-z])|\
            \\\\(?:begin|end)\\{(?:equation|align|aligned|eqnarray|gather|gathered|multline|split|math|displaymath)\\*?\\}|\
            \\\\(?:label|tag)\\{[^}]*\\}|\
            [.,;](?=(?:\\s|\\$|\\\\[\\])]|\\\\right\\.|\\\\(?:end|label|tag)\\{[^}]*\\})*+$)""");
    private static final Pattern DERIVATIVE = Pattern.compile(
            "\\{\\s*(?:d|\\\\mathrm\\{d\\})(?:[^{}]|\\{[^{}]*\\})*+\\}\\s*\\{\\s*(?:d|\\\\mathrm\\{d\\})");
    private static final Pattern HYPERGEOMETRIC =
            Pattern.compile("(?:(?:\\\\text)?\\{\\s*\\})?_\\{?[12]\\}?\\s*(?:\\\\!\\s*)?F_\\{?1\\}?(?!\\d)");
    private static final Pattern OPENING = Pattern.compile("\\s*(?:\\\\(?:left|[bB]igg?l?))?\\(");
    private static final Set<String> QUALIFIERS = Set.of("for", "for all", "if", "where", "when", "with");
    private static final Pattern COMMAND = Pattern.compile("\\\\(?:[A-Za-z]+|.?)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]+[0-9]*(?:_[A-Za-z0-9]+)*");
    private static final Pattern LETTERS = Pattern.compile("[A-Za-z]+");
    private static final Pattern DIGITS = Pattern.compile("[0-9₀-₉]*");
    private static final Pattern UPRIGHT =
            Pattern.compile("\\\\(?:mathrm|mathit|text|textrm|mbox|operatorname)\\s*\\{([^{}]*)\\}");
    private static final Pattern INDEX = Pattern.compile("\\\\cdot|\\\\[A-Za-z]+|[A-Za-z0-9]");
    private static final Map<String, String> MARKS = Map.ofEntries(
            Map.entry("cdot", "*"),
            Map.entry("times", "*"),
            Map.entry("div", "/"),
            Map.entry("le", "<="),
            Map.entry("leq", "<="),
            Map.entry("leqslant", "<="),
            Map.entry("ge", ">="),
            Map.entry("geq", ">="),
            Map.entry("geqslant", ">="),
            Map.entry("ne", "!="),
            Map.entry("neq", "!="),
            Map.entry("lt", "<"),
            Map.entry("gt", ">"),
            Map.entry("approx", "~"),
            Map.entry("sim", "~"),
            Map.entry("simeq", "~"),
            Map.entry("equiv", "=="),
            Map.entry("dots", Clauses.DOTS),
            Map.entry("ldots", Clauses.DOTS),
            Map.entry("cdots", Clauses.DOTS),
            Map.entry("{", "("),
            Map.entry("}", ")"));
    private static final Map<String, String> WORDS =
            Map.of("infty", "inf", "ln", "log", "land", "and", "lor", "or", "neg", "not", "forall", Clauses.FOR);
    private static final int LONGEST_RUN_OF_SYMBOLS = 3;

    private final Vocabulary vocabulary;
    private int depth;

    /** The semicolons that are yet to part the arguments of hypergeometric functions. */
    private int semicolons;

    LatexLexer(Text source, Vocabulary vocabulary) {
        super(source);
        this.vocabulary = vocabulary;
    }

    @Override
    boolean skipSpace() {
        boolean more = super.skipSpace();
        while (more && !take(IGNORED).isEmpty()) {
            more = super.skipSpace();
        }
        return more;
    }

    @Override
    void next() {
        tokenStart = position;
        if (++depth > Parser.DEPTH_LIMIT) {
            throw Parser.tooDeep(source, position);
        }
        if (!takesLayout()) {
            content();
        }
        depth--;
    }

    private boolean takesLayout() {
        for (Map.Entry<Pattern, String> spelling : LatexLayout.SPELLINGS.entrySet()) {
            if (!take(spelling.getKey()).isEmpty()) {
                mark(spelling.getValue());
                return true;
            }
        }
        return false;
    }

    private void content() {
        Optional<String> greek = Name.spell(peek());
        String hypergeometric = take(HYPERGEOMETRIC);
        if (!hypergeometric.isEmpty()) {
            semicolons += 2;
            emit(Token.Kind.NAME, (hypergeometric.contains("2") ? Operator.HYP2F1 : Operator.HYP1F1).spelling());
        } else if (peek() == ';' && semicolons > 0) {
            semicolons--;
            position++;
            mark(",");
        } else if (peek() == '\\') {
            command();
        } else if (peek() == '{') {
            argument();
        } else if (greek.isPresent()) {
            position++;
            subscripted(greek.get());
        } else if (peek() < 128 && Character.isLetter(peek())) {
            letters();
        } else {
            super.next();
        }
    }

    private void command() {
        String upright = take(UPRIGHT);
        if (!upright.isEmpty()) {
            String word = UPRIGHT.matcher(upright)
                    .replaceAll("$1")
                    .replace("\\_", "_")
                    .strip();
            if (QUALIFIERS.contains(word)) {
                emit(Token.Kind.NAME, Clauses.FOR);
            } else if (!word.isEmpty()) {
                subscripted(Name.of(word).toString());
            }
            return;
        }
        String name = take(COMMAND).substring(1);
        String letter = name.replaceFirst("^var", "");
        switch (name) {
            case "frac", "dfrac", "tfrac", "cfrac", "nicefrac" -> fraction();
            case "begin", "end" ->
                throw source.errorAt(
                        tokenStart,
                        "the environment " + Text.quote(plain(script()))
                                + " is not one that qderive reads. Write that part in the expression language");
            case "binom", "dbinom", "tbinom" -> {
                emit(Token.Kind.NAME, Operator.BINOMIAL.spelling());
                twoArguments(",");
            }
            case "sqrt" -> root();
            case "lfloor" -> {
                emit(Token.Kind.NAME, Operator.FLOOR.spelling());
                mark("(");
            }
            case "rfloor" -> mark(")");
            case "sum" -> bigOperator(Operator.SUM);
            case "prod" -> bigOperator(Operator.PRODUCT);
            case "hat", "widehat" -> emit(Token.Kind.NAME, new Name(plain(script()), Name.HAT).toString());
            default -> {
                if (MARKS.containsKey(name)) {
                    mark(MARKS.get(name));
                } else if (Name.of(letter).isGreek()) {
                    subscripted(letter);
                } else if (WORDS.containsKey(name)
                        || Operator.spelt(name, Operator.Form.FUNCTION).isPresent()) {
                    emit(Token.Kind.NAME, WORDS.getOrDefault(name, name));
                } else {
                    throw source.errorAt(
                            tokenStart,
                            "the LaTeX command \\" + name
                                    + " is not one that qderive reads. Write that part in the expression language");
                }
            }
        }
    }

    private void fraction() {
        if (!vocabulary.open() && !vocabulary.knows("d") && !take(DERIVATIVE).isEmpty()) {
            throw source.errorAt(
                    tokenStart, "qderive reads no derivatives. Write the derivative out, or use moment(k)");
        }
        twoArguments("/");
    }

    private void twoArguments(String between) {
        mark("(");
        argument();
        mark(between);
        argument();
        mark(")");
    }

    private void root() {
        if (!skipSpace() || peek() != '[') {
            emit(Token.Kind.NAME, Operator.SQRT.spelling());
            argument();
            return;
        }
        int start = position + 1;
        position = text.indexOf(']', start) + 1;
        if (position == 0) {
            throw source.errorAt(start - 1, "this '[' is never closed. Add ']'");
        }
        int end = position - 1;
        mark("(");
        argument();
        mark("^", "(");
        emit(Token.Kind.NUMBER, "1");
        mark("/");
        bracketed(new Span(start, end));
        mark(")", ")");
    }

    private void bigOperator(Operator operator) {
        int start = tokenStart;
        Map<Character, Span> bounds = new HashMap<>();
        while (skipSpace() && (peek() == '_' || peek() == '^') && !bounds.containsKey(peek())) {
            bounds.put(text.charAt(position++), script());
        }
        Span lower = bounds.get('_');
        Span upper = bounds.get('^');
        int equals = lower == null ? -1 : text.indexOf('=', lower.start);
        if (lower == null || upper == null || equals < 0 || equals >= lower.end) {
            throw source.errorAt(start, "a sum or product needs both bounds, as in \\sum_{k=0}^{n}");
        }
        int repeated = text.indexOf('=', upper.start);
        emit(Token.Kind.BIG_OPERATOR, operator.spelling());
        bracketed(
                new Span(lower.start, equals),
                new Span(equals + 1, lower.end),
                repeated >= 0 && repeated < upper.end ? new Span(repeated + 1, upper.end) : upper);
    }

    /** A word that is known stays whole. A short one that is not is a product of letters, as TeX would set it. */
    private void letters() {
        String word = Name.of(take(WORD)).toString();
        if (!isKnown(word)) {
            position = tokenStart;
            word = take(LETTERS);
        }
        if (!isKnown(word) && word.length() <= LONGEST_RUN_OF_SYMBOLS) {
            position = tokenStart + 1;
            word = word.substring(0, 1);
        }
        if (word.equals("e") && !vocabulary.knows(word) && skipSpace() && peek() == '^') {
            position++;
            mark("(");
            emit(Token.Kind.NAME, Operator.EXP.spelling());
            argument();
            mark(")");
        } else {
            subscripted(word);
        }
    }

    private boolean isKnown(String word) {
        return vocabulary.knows(word)
                || word.equals(Clauses.FOR)
                || Name.of(word).isGreek()
                || Arrays.stream(Operator.values())
                        .anyMatch(operator -> operator.spelling().equals(word));
    }

    /** A name and its subscript: one of the model's names, or else a quantity in the notation of papers. */
    private void subscripted(String stem) {
        if (peek() != '_') {
            emit(Token.Kind.NAME, Name.of(stem + plainDigits(take(DIGITS))).toString());
            return;
        }
        position++;
        Span subscript = script();
        String name = new Name(stem, plain(subscript)).toString();
        boolean special = (stem.equals("I") || name.equals("W0"))
                && !vocabulary.open()
                && !vocabulary.knows(name)
                && OPENING.matcher(text).region(position, text.length()).lookingAt();
        if (vocabulary.functions().contains(stem)) {
            emit(Token.Kind.NAME, stem);
            bracketed(subscript);
        } else if (special && stem.equals("I")) {
            call(Signature.of(Operator.BESSELI.spelling() + "(nu,x)", "Bessel's function"), List.of(subscript));
        } else if (special) {
            emit(Token.Kind.NAME, Operator.LAMBERTW.spelling());
        } else if (vocabulary.names().contains(name) || !quantity(stem, name, subscript)) {
            if (!name.matches("[A-Za-z0-9_]+")) {
                throw source.errorAt(
                        subscript.start,
                        "the subscript of " + stem + " must be letters or digits, since " + stem
                                + " is no quantity with that many indices");
            }
            emit(Token.Kind.NAME, name);
        }
    }

    private boolean quantity(String stem, String name, Span subscript) {
        List<Span> indices = indices(subscript);
        boolean dotted = text.startsWith("\\cdot", indices.get(0).start);
        List<Span> arguments = indices.subList(dotted ? 1 : 0, indices.size());
        for (List<Span> reading : List.of(arguments, dotted ? arguments : List.of(subscript))) {
            for (Signature signature : vocabulary.quantities()) {
                if (signature.notation().equals(new Signature.Notation(name, 0, false))) {
                    emit(Token.Kind.NAME, signature.name());
                    return true;
                }
                Signature.Notation notation = signature.notation();
                if (notation.equals(new Signature.Notation(stem, reading.size(), dotted, notation.reversed()))) {
                    call(signature, notation.ordered(reading));
                    return true;
                }
            }
        }
        return false;
    }

    private void call(Signature signature, List<Span> subscripts) {
        emit(Token.Kind.NAME, signature.name());
        bracketed(subscripts.toArray(Span[]::new));
        if (signature.parameters().size() > subscripts.size() && skipSpace() && peek() == '(') {
            position++;
            tokens.set(tokens.size() - 1, new Token(Token.Kind.MARK, ",", position));
        }
    }

    /** The parts of a subscript: those between commas, or else two single characters, as in p_{im}. */
    private List<Span> indices(Span subscript) {
        List<Span> parts = new ArrayList<>();
        int start = subscript.start;
        for (int comma = text.indexOf(',', start);
                comma >= 0 && comma < subscript.end;
                comma = text.indexOf(',', start)) {
            parts.add(new Span(start, comma));
            start = comma + 1;
        }
        parts.add(new Span(start, subscript.end));
        List<Span> singles = INDEX.matcher(text)
                .region(subscript.start, subscript.end)
                .results()
                .map(match -> new Span(match.start(), match.end()))
                .toList();
        boolean pair = singles.size() == 2
                && INDEX.matcher(text.substring(subscript.start, subscript.end))
                        .replaceAll("")
                        .replace("\\,", "")
                        .isBlank();
        return pair && !vocabulary.labels().contains(plain(subscript)) ? singles : parts;
    }

    /** A stretch of the text. */
    private record Span(int start, int end) {}

    /** What TeX takes as one argument: the inside of a pair of braces, or one command, or one character. */
    private Span script() {
        if (!skipSpace()) {
            throw source.errorAt(position, "the formula ends where an argument should follow");
        }
        int start = position;
        if (peek() != '{') {
            if (take(UPRIGHT).isEmpty() && take(COMMAND).isEmpty()) {
                position++;
            }
            return new Span(start, position);
        }
        for (int open = 0; position < text.length(); position += peek() == '\\' ? 2 : 1) {
            open += peek() == '{' ? 1 : peek() == '}' ? -1 : 0;
            if (open == 0) {
                return new Span(start + 1, position++);
            }
        }
        throw source.errorAt(start, "this '{' is never closed. Add '}'");
    }

    private String plain(Span span) {
        return UPRIGHT.matcher(text.substring(span.start, span.end))
                .replaceAll("$1")
                .replaceAll("[\\\\\\s,{}]", "");
    }

    private void argument() {
        bracketed(script());
    }

    /** Reads stretches of the text as a list in brackets. */
    private void bracketed(Span... spans) {
        for (int i = 0; i < spans.length; i++) {
            mark(i == 0 ? "(" : ",");
            Text inner = new Text(
                    text.substring(spans[i].start, spans[i].end),
                    source.origin(),
                    source.line(),
                    source.column() + spans[i].start);
            LatexLexer lexer = new LatexLexer(inner, vocabulary);
            lexer.depth = depth;
            while (lexer.skipSpace()) {
                lexer.next();
            }
            for (Token token : lexer.tokens) {
                tokens.add(new Token(token.kind(), token.text(), token.offset() + spans[i].start));
            }
        }
        mark(")");
    }
}
