package org.qderive.language.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** Reads the expression language by recursive descent. Juxtaposition binds exactly as {@code *} does. */
public final class Parser {
    private static final int LENGTH_LIMIT = 200_000;
    static final int DEPTH_LIMIT = 100;

    private static final int LITERAL_LIMIT = 20_000;

    /** Special functions as papers name them. */
    private static final Pattern CUSTOMARY = Pattern.compile("Gamma|W0|I[0-9]");

    private final Text source;
    private final Vocabulary vocabulary;
    private final Tokens tokens;
    private int depth;

    private Parser(Text source, Vocabulary vocabulary) {
        this.source = source;
        this.vocabulary = vocabulary;
        tokens = new Tokens(source, vocabulary);
    }

    /** A number or a condition. */
    public static Expr parse(Text source, Vocabulary vocabulary) {
        if (source.content().length() > LENGTH_LIMIT) {
            throw new TooLargeException("the expression is longer than the limit of " + LENGTH_LIMIT + " characters")
                    .at(source.place());
        }
        return new Parser(source, vocabulary).wholeText();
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

    private Expr wholeText() {
        Expr expression = expression();
        if (expression.isCondition()
                && !vocabulary.open()
                && (tokens.peek().is(",") || tokens.peek().is(Clauses.FOR))) {
            expression = new Clauses(tokens, vocabulary, this::expression).after(expression);
        }
        if (tokens.peek().kind() != Token.Kind.END) {
            throw tokens.unexpected("an operator");
        }
        return expression;
    }

    private Expr expression() {
        return connected(Operator.OR, () -> connected(Operator.AND, this::negation));
    }

    private Expr connected(Operator connective, Supplier<Expr> operand) {
        Token start = tokens.peek();
        List<Expr> operands = new ArrayList<>(List.of(operand.get()));
        while (tokens.accept(connective.spelling())) {
            operands.add(operand.get());
        }
        return operands.size() == 1 ? operands.get(0) : typed(start, Expr.joined(connective, operands));
    }

    private Expr negation() {
        Token start = tokens.peek();
        return tokens.accept("not") ? typed(start, Expr.of(Operator.NOT, deeper(this::negation))) : comparison();
    }

    /** A chain such as {@code 0 < x < 1} is the conjunction of its links. */
    private Expr comparison() {
        Expr left = sum();
        List<Expr> links = new ArrayList<>();
        for (Optional<Operator> relation = tokens.peek().relation();
                relation.isPresent();
                relation = tokens.peek().relation()) {
            Token mark = tokens.take();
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
        Token start = tokens.peek();
        StringBuilder word = new StringBuilder();
        do {
            word.append(word.isEmpty() ? "" : "-").append(tokens.take().text());
        } while (tokens.accept("-"));
        int index = words.indexOf(word.toString().replace('_', '-'));
        if (index < 0) {
            throw tokens.error(
                    start,
                    "expected one of " + String.join(", ", words) + ", but found " + Text.quote(word.toString()));
        }
        return new Expr.Literal(Rational.of(index), words.get(index));
    }

    private Expr sum() {
        Token start = tokens.peek();
        List<Expr> terms = new ArrayList<>(List.of(signed(this::product)));
        while (tokens.peek().is("+") || tokens.peek().is("-")) {
            terms.add(signed(this::product));
        }
        return terms.size() == 1 ? terms.get(0) : typed(start, Expr.sum(terms));
    }

    private Expr signed(Supplier<Expr> operand) {
        Token start = tokens.peek();
        if (tokens.accept("-")) {
            return typed(start, Expr.of(Operator.NEGATE, deeper(() -> signed(operand))));
        }
        return tokens.accept("+") ? deeper(() -> signed(operand)) : operand.get();
    }

    private Expr product() {
        Token start = tokens.peek();
        List<Expr> factors = new ArrayList<>(List.of(power()));
        for (int divisions = 0; ; ) {
            if (tokens.accept("/")) {
                if (depth + ++divisions > DEPTH_LIMIT) {
                    throw tooDeep(source, tokens.peek().offset());
                }
                Expr dividend = factors.size() == 1 ? factors.get(0) : typed(start, Expr.product(factors));
                factors =
                        new ArrayList<>(List.of(typed(start, Expr.of(Operator.DIVIDE, dividend, signed(this::power)))));
            } else if (tokens.accept("*") || tokens.startsFactor()) {
                factors.add(signed(this::power));
            } else {
                return factors.size() == 1 ? factors.get(0) : typed(start, Expr.product(factors));
            }
        }
    }

    private Expr power() {
        Token start = tokens.peek();
        Expr base = deeper(this::primary);
        if (tokens.accept("!")) {
            base = typed(start, Expr.of(Operator.FACTORIAL, base));
        }
        return tokens.accept("^")
                ? typed(start, Expr.of(Operator.POWER, base, deeper(() -> signed(this::power))))
                : base;
    }

    private Expr primary() {
        Token token = tokens.peek();
        if (!token.startsOperand()) {
            throw tokens.unexpected("a number, a name or '('");
        }
        tokens.take();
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
                tokens.close(token);
                yield inner;
            }
        };
    }

    private Expr literal(Token token) {
        String[] parts = token.text().split("[eE]", -1);
        if (token.text().length() > LITERAL_LIMIT
                || (parts.length > 1
                        && new BigInteger(parts[1]).abs().compareTo(BigInteger.valueOf(LITERAL_LIMIT)) > 0)) {
            throw tokens.error(
                    token,
                    "this number is too large: the limit is " + LITERAL_LIMIT
                            + " digits, and as much for the exponent");
        }
        return new Expr.Literal(Rational.of(new BigDecimal(token.text())), token.text());
    }

    private Expr named(Token token) {
        String name = token.text();
        boolean called = tokens.peek().is("(");
        boolean own = vocabulary.names().contains(name);
        if (vocabulary.functions().contains(name)) {
            if (!called || tokens.countArguments() != 1) {
                throw tokens.error(token, name + " is a function of one argument. Write it as in " + name + "(n)");
            }
            return typed(
                    token, Expr.of(Operator.CALL, Expr.name(name), arguments().get(0)));
        }
        Optional<Operator> constant =
                Operator.spelt(name, Operator.Form.CONSTANT).or(() -> Operator.spelt(name, Operator.Form.LOGIC));
        if (constant.isPresent()) {
            return Expr.of(constant.get());
        }
        if (Operator.spelt(name, Operator.Form.FUNCTION)
                .filter(function -> function.yieldsItsName()
                        ? called && !own && !tokens.standsAlone(name)
                        : called || !vocabulary.knows(name))
                .isPresent()) {
            return function(token, called ? arguments() : List.of(bareArgument(token)));
        }
        if (called
                && !vocabulary.open()
                && !vocabulary.knows(name)
                && !tokens.standsAlone(name)
                && tokens.countArguments() == 1
                && CUSTOMARY.matcher(name).matches()) {
            return typed(token, customary(name, arguments().get(0)));
        }
        List<Signature> signatures = vocabulary.named(name);
        int count = called ? tokens.countArguments() : 0;
        Shorthand shorthand = new Shorthand(vocabulary);
        Optional<String> average = shorthand
                .average(name)
                .filter(any -> count == 1 && (name.equals("E") ? !tokens.standsAlone(name) : tokens.relationFollows()));
        if (average.isPresent()) {
            return Expr.quantity(average.get(), shorthand.random(arguments().get(0)));
        }
        Optional<Signature> fitting = vocabulary.signatureOf(name, count);
        // A phase or state may be named as a random time is.
        boolean label = vocabulary.labels().contains(name)
                && Set.of("wait", "sojourn", "busy").contains(name);
        if (fitting.isPresent() && (called || !(own || label))) {
            return quantity(
                    token,
                    new Expr.Quantity(
                            name,
                            called ? arguments() : List.of(),
                            fitting.get().words()));
        }
        if (!own
                && count == 1
                && signatures.stream()
                        .anyMatch(signature -> signature.parameters().isEmpty())) {
            return quantity(token, Expr.quantity(name));
        }
        List<Expr> readings = shorthand.readings(name);
        if (readings.size() > 1) {
            throw tokens.error(
                    token,
                    "it is not clear what " + name + " stands for. Write "
                            + String.join(" or ", Vectors.map(readings, ExprPrinter::print)));
        }
        if (!readings.isEmpty()) {
            return quantity(token, readings.get(0));
        }
        if (!own && !signatures.isEmpty() && (called || !vocabulary.labels().contains(name))) {
            throw tokens.error(
                    token,
                    "write " + signatures.stream().map(Signature::toString).collect(Collectors.joining(" or ")));
        }
        if (!isSymbol(name, called, count)) {
            throw tokens.error(
                    token,
                    Text.quote(name) + " is not a "
                            + (vocabulary.open() ? "function. " : "quantity, function or name of this model. ")
                            + vocabulary.suggestionFor(name));
        }
        return Expr.name(name);
    }

    private static Expr customary(String name, Expr argument) {
        return switch (name) {
            case "Gamma" -> Expr.of(Operator.FACTORIAL, Expr.sum(List.of(argument, Expr.of(-1))));
            case "W0" -> Expr.of(Operator.LAMBERTW, argument);
            default -> Expr.of(Operator.BESSELI, Expr.of(Long.parseLong(name.substring(1))), argument);
        };
    }

    /** A bracket after a quantity is a factor, unless it looks like an argument that the quantity does not take. */
    private Expr quantity(Token token, Expr call) {
        tokens.bareBracket().ifPresent(inside -> {
            String name = ExprPrinter.print(call);
            throw tokens.error(
                    token,
                    name + " is a number, not a function of " + inside + ". For the product write " + name + "*"
                            + (inside.matches("[\\w.]+") ? inside : "(" + inside + ")"));
        });
        return call;
    }

    /** Papers write cos ωt for cos(ωt), but log x y could as well be a product, so neither is guessed. */
    private Expr bareArgument(Token function) {
        Expr argument = power();
        if (tokens.startsFactor()
                && Operator.spelt(tokens.peek().text(), Operator.Form.FUNCTION).isEmpty()) {
            throw tokens.error(
                    function, "it is not clear where the argument of " + function.text() + " ends. Put it in brackets");
        }
        return argument;
    }

    /** Whether a name may stand here for a number, so that a bracket after it is a second factor. */
    private boolean isSymbol(String name, boolean called, int count) {
        if (called && count != 1) {
            return false;
        }
        boolean letter = Name.of(name).isLetter();
        boolean standsAlone = tokens.standsAlone(name);
        return vocabulary.knows(name)
                || vocabulary.variables().contains(name)
                || vocabulary.conventions().contains(name)
                || (vocabulary.open() ? letter || standsAlone : letter && standsAlone && !tokens.isOneWord());
    }

    private Expr function(Token token, List<Expr> written) {
        Operator function = Operator.spelt(token.text(), Operator.Form.FUNCTION).orElseThrow();
        List<Expr> arguments = function == Operator.DIFF && written.size() == 2
                ? Vectors.concat(written, List.of(Expr.of(1)))
                : written;
        if (function.arity() == 0 ? arguments.size() < 2 : arguments.size() != function.arity()) {
            throw tokens.error(
                    token,
                    token.text() + " takes " + (function.arity() == 0 ? "2 or more" : function.arity())
                            + (function.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        if ((new Expr.Operation(function, arguments).bindsName() || function == Operator.DIFF)
                && !(arguments.get(1) instanceof Expr.Variable)) {
            throw tokens.error(
                    token,
                    "write " + token.text() + (arguments.size() == 4 ? "(term, k, from, to)" : "(term, k, …)")
                            + ", where k is a name that is no quantity");
        }
        return typed(token, new Expr.Operation(function, arguments));
    }

    private List<Expr> arguments() {
        Token open = tokens.take();
        List<Expr> arguments = new ArrayList<>();
        while (!tokens.peek().is(")") && (arguments.isEmpty() || tokens.accept(","))) {
            arguments.add(expression());
        }
        tokens.close(open);
        return List.copyOf(arguments);
    }

    /** Checks that an operation has conditions where it needs conditions, and numbers elsewhere. */
    private Expr typed(Token start, Expr operation) {
        boolean logic = operation.is(Operator.AND) || operation.is(Operator.OR) || operation.is(Operator.NOT);
        for (int i = 0; i < operation.operands().size(); i++) {
            boolean wantsCondition = logic || (operation.is(Operator.IF) && i == 0);
            List<String> words = operation.operand(i).words();
            if (!words.isEmpty() && !operation.operand(i).isCondition()) {
                throw tokens.error(
                        start,
                        Text.quote(ExprPrinter.print(operation.operand(i)))
                                + " is a word, not a number. Compare it with one, as in "
                                + ExprPrinter.print(operation.operand(i)) + " = " + words.get(0));
            }
            if (operation.operand(i).isCondition() != wantsCondition) {
                throw tokens.error(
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
                throw tokens.error(start, "a printed figure must follow '~', such as 0.000504 or 5.04e-4");
            }
        }
        return operation;
    }

    private Expr deeper(Supplier<Expr> rule) {
        if (++depth > DEPTH_LIMIT) {
            throw tooDeep(source, tokens.peek().offset());
        }
        Expr expression = rule.get();
        depth--;
        return expression;
    }
}
