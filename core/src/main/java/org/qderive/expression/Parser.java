package org.qderive.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.algebra.Vectors;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.number.Rational;

/** Reads the expression language by recursive descent. Juxtaposition binds exactly as {@code *} does. */
public final class Parser {
    private static final int LENGTH_LIMIT = 200_000;
    static final int DEPTH_LIMIT = 100;

    private static final int LITERAL_LIMIT = 20_000;
    private static final Set<String> CONNECTIVES = Set.of("and", "or", "not");

    private final Text source;
    private final Vocabulary vocabulary;
    private final List<Token> tokens;
    private int position;
    private int depth;

    private Parser(Text source, Vocabulary vocabulary) {
        this.source = source;
        this.vocabulary = vocabulary;
        tokens = Lexer.tokens(source, vocabulary);
    }

    /** A number or a condition. */
    public static Expr parse(Text source, Vocabulary vocabulary) {
        if (source.content().length() > LENGTH_LIMIT) {
            throw new TooLargeException("the expression is longer than the limit of " + LENGTH_LIMIT + " characters")
                    .at(source.place());
        }
        Parser parser = new Parser(source, vocabulary);
        Expr expression = parser.expression();
        if (parser.peek().kind() != Token.Kind.END) {
            throw parser.unexpected("an operator");
        }
        return expression;
    }

    /** The one spelling of a name, if the text is just a name. */
    public static Optional<String> nameIn(Text source) {
        try {
            return parse(source, Vocabulary.ofModel(Set.of())) instanceof Expr.Variable variable
                    ? Optional.of(variable.name())
                    : Optional.empty();
        } catch (BadInputException notAName) {
            return Optional.empty();
        }
    }

    static BadInputException tooDeep(Text source, int offset) {
        return source.errorAt(
                offset,
                "the expression is nested deeper than the limit of " + DEPTH_LIMIT
                        + " levels. Name its parts under 'parameters'");
    }

    private Expr expression() {
        return connected(Operator.OR, () -> connected(Operator.AND, this::negation));
    }

    private Expr connected(Operator connective, Supplier<Expr> operand) {
        Token start = peek();
        List<Expr> operands = new ArrayList<>(List.of(operand.get()));
        while (accept(connective.spelling())) {
            operands.add(operand.get());
        }
        return operands.size() == 1 ? operands.get(0) : typed(start, Expr.joined(connective, operands));
    }

    private Expr negation() {
        Token start = peek();
        return accept("not") ? typed(start, Expr.of(Operator.NOT, deeper(this::negation))) : comparison();
    }

    /** A chain such as {@code 0 < x < 1} is the conjunction of its links. */
    private Expr comparison() {
        Expr left = sum();
        List<Expr> links = new ArrayList<>();
        for (Optional<Operator> relation = relation(); relation.isPresent(); relation = relation()) {
            Token mark = tokens.get(position++);
            boolean worded = !left.words().isEmpty()
                    && (relation.get() == Operator.EQUAL || relation.get() == Operator.NOT_EQUAL);
            Expr right = worded ? word(left.words()) : sum();
            links.add(
                    worded ? Expr.of(relation.get(), left, right) : typed(mark, Expr.of(relation.get(), left, right)));
            left = right;
        }
        return links.isEmpty() ? left : Expr.joined(Operator.AND, links);
    }

    /** One of the words that a quantity can be, such as null-recurrent. */
    private Expr word(List<String> words) {
        Token start = peek();
        StringBuilder word = new StringBuilder();
        do {
            word.append(word.isEmpty() ? "" : "-").append(peek().text());
            position += peek().kind() == Token.Kind.END ? 0 : 1;
        } while (accept("-"));
        int index = words.indexOf(word.toString().replace('_', '-'));
        if (index < 0) {
            throw error(
                    start,
                    "expected one of " + String.join(", ", words) + ", but found " + Text.quote(word.toString()));
        }
        return new Expr.Literal(Rational.of(index), words.get(index));
    }

    private Optional<Operator> relation() {
        return peek().kind() == Token.Kind.MARK
                ? Operator.spelt(peek().text(), Operator.Form.RELATION)
                : Optional.empty();
    }

    private Expr sum() {
        Token start = peek();
        List<Expr> terms = new ArrayList<>(List.of(signed(this::product)));
        while (peek().is("+") || peek().is("-")) {
            terms.add(signed(this::product));
        }
        return terms.size() == 1 ? terms.get(0) : typed(start, Expr.sum(terms));
    }

    private Expr signed(Supplier<Expr> operand) {
        Token start = peek();
        if (accept("-")) {
            return typed(start, Expr.of(Operator.NEGATE, deeper(() -> signed(operand))));
        }
        return accept("+") ? deeper(() -> signed(operand)) : operand.get();
    }

    private Expr product() {
        Token start = peek();
        List<Expr> factors = new ArrayList<>(List.of(power()));
        for (int divisions = 0; ; ) {
            if (accept("/")) {
                if (depth + ++divisions > DEPTH_LIMIT) {
                    throw tooDeep(source, peek().offset());
                }
                Expr dividend = factors.size() == 1 ? factors.get(0) : typed(start, Expr.product(factors));
                factors =
                        new ArrayList<>(List.of(typed(start, Expr.of(Operator.DIVIDE, dividend, signed(this::power)))));
            } else if (accept("*") || startsFactor()) {
                factors.add(signed(this::power));
            } else {
                return factors.size() == 1 ? factors.get(0) : typed(start, Expr.product(factors));
            }
        }
    }

    private boolean startsFactor() {
        return switch (peek().kind()) {
            case NUMBER -> tokens.get(position - 1).kind() != Token.Kind.NUMBER;
            case NAME -> !CONNECTIVES.contains(peek().text());
            case BIG_OPERATOR -> true;
            case MARK -> peek().is("(");
            case LABEL, END -> false;
        };
    }

    private Expr power() {
        Token start = peek();
        Expr base = deeper(this::primary);
        if (accept("!")) {
            base = typed(start, Expr.of(Operator.FACTORIAL, base));
        }
        return accept("^") ? typed(start, Expr.of(Operator.POWER, base, deeper(() -> signed(this::power)))) : base;
    }

    private Expr primary() {
        Token token = peek();
        if (token.kind() == Token.Kind.END
                || (token.kind() == Token.Kind.MARK && !token.is("("))
                || CONNECTIVES.contains(token.text())) {
            throw unexpected("a number, a name or '('");
        }
        position++;
        return switch (token.kind()) {
            case NUMBER -> literal(token);
            case NAME -> named(token);
            case LABEL -> Expr.name(token.text());
            case BIG_OPERATOR -> {
                List<Expr> bounds = arguments();
                yield function(token, Vectors.concat(List.of(signed(this::product)), bounds));
            }
            default -> {
                Expr inner = expression();
                close(token);
                yield inner;
            }
        };
    }

    private Expr literal(Token token) {
        String[] parts = token.text().split("[eE]", -1);
        if (token.text().length() > LITERAL_LIMIT
                || (parts.length > 1
                        && new BigInteger(parts[1]).abs().compareTo(BigInteger.valueOf(LITERAL_LIMIT)) > 0)) {
            throw error(
                    token,
                    "this number is too large: the limit is " + LITERAL_LIMIT
                            + " digits, and as much for the exponent");
        }
        return new Expr.Literal(Rational.of(new BigDecimal(token.text())), token.text());
    }

    private Expr named(Token token) {
        String name = token.text();
        boolean called = peek().is("(");
        boolean own = vocabulary.names().contains(name);
        Optional<Operator> constant =
                Operator.spelt(name, Operator.Form.CONSTANT).or(() -> Operator.spelt(name, Operator.Form.LOGIC));
        if (constant.isPresent()) {
            return Expr.of(constant.get());
        }
        if (Operator.spelt(name, Operator.Form.FUNCTION).isPresent() && (called || !(own || vocabulary.knows(name)))) {
            return function(token, called ? arguments() : List.of(power()));
        }
        List<Signature> signatures = vocabulary.named(name);
        int count = called ? countArguments() : 0;
        Optional<Signature> fitting =
                signatures.stream().filter(signature -> signature.takes(count)).findFirst();
        if (fitting.isPresent() && (called || !own)) {
            return new Expr.Quantity(
                    name, called ? arguments() : List.of(), fitting.get().words());
        }
        if (!own
                && count == 1
                && signatures.stream()
                        .anyMatch(signature -> signature.parameters().isEmpty())) {
            return Expr.quantity(name);
        }
        if (!own && !signatures.isEmpty() && (called || !vocabulary.labels().contains(name))) {
            throw error(
                    token,
                    "write " + signatures.stream().map(Signature::toString).collect(Collectors.joining(" or ")));
        }
        if (!isSymbol(name, called, count)) {
            throw error(
                    token,
                    Text.quote(name) + " is not a "
                            + (vocabulary.open() ? "function. " : "quantity, function or name of this model. ")
                            + vocabulary.suggestionFor(name));
        }
        return Expr.name(name);
    }

    /** Whether a name may stand here for a number, so that a bracket after it is a second factor. */
    private boolean isSymbol(String name, boolean called, int count) {
        if (called && count != 1) {
            return false;
        }
        boolean letter = Name.of(name).isLetter();
        boolean standsAlone = IntStream.range(0, tokens.size() - 1)
                .anyMatch(k -> tokens.get(k).is(name) && !tokens.get(k + 1).is("("));
        boolean wholeText = tokens.size() == 2;
        return vocabulary.knows(name)
                || (vocabulary.open() ? letter || standsAlone : letter && standsAlone && !wholeText);
    }

    private Expr function(Token token, List<Expr> arguments) {
        Operator function = Operator.spelt(token.text(), Operator.Form.FUNCTION).orElseThrow();
        if (function.arity() == 0 ? arguments.size() < 2 : arguments.size() != function.arity()) {
            throw error(
                    token,
                    token.text() + " takes " + (function.arity() == 0 ? "2 or more" : function.arity())
                            + (function.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        if (function.arity() == 4 && !(arguments.get(1) instanceof Expr.Variable)) {
            throw error(token, "write " + token.text() + "(term, k, from, to), where k is a name that is no quantity");
        }
        return typed(token, new Expr.Operation(function, arguments));
    }

    private int countArguments() {
        int commas = 0;
        for (int k = position + 1, open = 1; open > 0 && k < tokens.size(); k++) {
            open += tokens.get(k).is("(") ? 1 : tokens.get(k).is(")") ? -1 : 0;
            commas += open == 1 && tokens.get(k).is(",") ? 1 : 0;
        }
        return tokens.get(position + 1).is(")") ? 0 : commas + 1;
    }

    private List<Expr> arguments() {
        Token open = tokens.get(position++);
        List<Expr> arguments = new ArrayList<>();
        while (!peek().is(")") && (arguments.isEmpty() || accept(","))) {
            arguments.add(expression());
        }
        close(open);
        return List.copyOf(arguments);
    }

    private void close(Token open) {
        if (!accept(")")) {
            throw peek().kind() == Token.Kind.END
                    ? error(open, "this '(' is never closed. Add ')'")
                    : unexpected("')'");
        }
    }

    /** Checks that an operation has conditions where it needs conditions, and numbers elsewhere. */
    private Expr typed(Token start, Expr operation) {
        boolean logic = operation.is(Operator.AND) || operation.is(Operator.OR) || operation.is(Operator.NOT);
        for (int i = 0; i < operation.operands().size(); i++) {
            boolean wantsCondition = logic || (operation.is(Operator.IF) && i == 0);
            List<String> words = operation.operand(i).words();
            if (!words.isEmpty() && !operation.operand(i).isCondition()) {
                throw error(
                        start,
                        Text.quote(ExprPrinter.print(operation.operand(i)))
                                + " is a word, not a number. Compare it with one, as in "
                                + ExprPrinter.print(operation.operand(i)) + " = " + words.get(0));
            }
            if (operation.operand(i).isCondition() != wantsCondition) {
                throw error(
                        start,
                        Text.quote(ExprPrinter.print(operation.operand(i)))
                                + (wantsCondition
                                        ? " is a number where a condition belongs. Compare it, as in x > 0"
                                        : " is a condition where a number belongs. Write if(condition, 1, 0)"));
            }
        }
        if (operation.is(Operator.PRINTS_AS)) {
            Expr figure = operation.operand(1);
            if (!((figure.is(Operator.NEGATE) ? figure.operand(0) : figure) instanceof Expr.Literal)) {
                throw error(start, "a printed figure must follow '~', such as 0.000504 or 5.04e-4");
            }
        }
        return operation;
    }

    private Expr deeper(Supplier<Expr> rule) {
        if (++depth > DEPTH_LIMIT) {
            throw tooDeep(source, peek().offset());
        }
        Expr expression = rule.get();
        depth--;
        return expression;
    }

    private Token peek() {
        return tokens.get(position);
    }

    private boolean accept(String word) {
        boolean found = peek().is(word);
        position += found ? 1 : 0;
        return found;
    }

    private BadInputException unexpected(String wanted) {
        Token token = peek();
        if (token.kind() == Token.Kind.END) {
            return error(token, "the expression ends where " + wanted + " should follow");
        }
        boolean decimalComma = token.is(",")
                && position > 0
                && tokens.get(position - 1).kind() == Token.Kind.NUMBER
                && tokens.get(position + 1).kind() == Token.Kind.NUMBER;
        return error(
                token,
                "expected " + wanted + " but found " + Text.quote(token.text())
                        + (decimalComma ? ". If this is a decimal comma, write a point instead" : ""));
    }

    private BadInputException error(Token token, String message) {
        return source.errorAt(token.offset(), message);
    }
}
