package org.qderive.document;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Digits;

/** Lays expressions out as papers write them: no product signs, no spare brackets, quantities by their notation. */
public final class Typesetter {
    public static final Box TIMES = new Box.Glyph(Box.Role.TIMES, "");
    public static final Box MINUS = new Box.Glyph(Box.Role.SIGN, "−");
    /** An index that is summed over. */
    public static final Expr ANY = Expr.name("·");

    public static final Box PRIME = new Box.Glyph(Box.Role.SIGN, "′");

    /** The subscripts of names that stand for a mark above. */
    private static final Map<String, Box> MARKS =
            Map.of("star", new Box.Glyph(Box.Role.SIGN, "*"), "prime", PRIME, "second", Box.row(PRIME, PRIME));

    private static final Box COMMA = Box.punctuation(",");
    private static final double EXPONENT_WIDTH = 12;
    private static final Map<String, String> RELATIONS = Map.of("==", "=", "<=", "≤", ">=", "≥", "!=", "≠", "~", "≈");

    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");

    private final Vocabulary vocabulary;

    public Typesetter(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
    }

    /** A decimal such as {@code -1.5e-7}. */
    public static Box figure(String decimal) {
        if (decimal.startsWith("-")) {
            return Box.row(MINUS, figure(decimal.substring(1)));
        }
        String[] parts = decimal.split("[eE]\\+?", -1);
        Box significand = new Box.Glyph(Box.Role.NUMBER, parts[0]);
        if (parts.length == 1) {
            return significand;
        }
        Box scale = new Box.Scripts(figure("10"), Box.EMPTY, figure(parts[1]));
        return parts[0].equals("1") ? scale : Box.row(significand, Box.operator("×"), scale);
    }

    /** A real or complex number in decimal. */
    public static Box figure(Digits real, Optional<Digits> imaginary) {
        return imaginary
                .map(Digits::decimal)
                .map(part -> Box.row(
                        figure(real.decimal()),
                        Box.operator(part.startsWith("-") ? "−" : "+"),
                        figure(part.replaceFirst("^-", "")),
                        TIMES,
                        new Box.Glyph(Box.Role.WORD, "i")))
                .orElseGet(() -> figure(real.decimal()));
    }

    public Box set(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return Character.isLetter(literal.text().charAt(0)) ? Box.text(literal.text()) : figure(literal.text());
        }
        if (expression instanceof Expr.Variable variable) {
            return name(variable.name());
        }
        return expression instanceof Expr.Quantity call ? quantity(call) : operation((Expr.Operation) expression);
    }

    private static Box name(String written) {
        Name name = Name.of(written);
        if (!PLAIN_NAME.matcher(written).matches() || (!name.isLetter() && written.contains("_"))) {
            return Box.text(written);
        }
        Box stem = new Box.Glyph(name.isLetter() ? Box.Role.LETTER : Box.Role.WORD, name.glyph());
        if (name.subscript().equals(Name.HAT)) {
            return new Box.Hat(stem);
        }
        if (MARKS.containsKey(name.subscript())) {
            return new Box.Scripts(stem, Box.EMPTY, requireNonNull(MARKS.get(name.subscript())));
        }
        return name.subscript().isEmpty() ? stem : new Box.Scripts(stem, subscript(name.subscript()), Box.EMPTY);
    }

    /** Digits, or indices such as ij, or else a word. */
    private static Box subscript(String text) {
        if (text.matches("[0-9]+(_[0-9]+)*")) {
            return Box.join(Vectors.map(List.of(text.split("_", -1)), Typesetter::figure), COMMA);
        }
        if (text.matches("[i-n]{2}")) {
            return Box.row(name(text.substring(0, 1)), name(text.substring(1)));
        }
        return text.matches("[A-Za-z]+") ? name(text) : Box.text(text);
    }

    private Box quantity(Expr.Quantity call) {
        Signature.Notation notation = vocabulary.signatureOf(call).orElseThrow().notation();
        List<Box> arguments = Vectors.map(call.operands(), this::set);
        Box head = notation.letter().matches("[a-z]{3,}(_[a-z0-9]{2,})+")
                        && !Name.of(notation.letter()).isGreek()
                ? Box.text(notation.letter().replace('_', ' '))
                : name(notation.letter());
        if (notation.subscripts() > 0) {
            Box dot = notation.dotted() ? Box.row(new Box.Glyph(Box.Role.SIGN, "·"), COMMA) : Box.EMPTY;
            Box indices = Box.row(dot, Box.join(notation.ordered(arguments.subList(0, notation.subscripts())), COMMA));
            head = head instanceof Box.Scripts starred
                    ? new Box.Scripts(starred.base(), indices, starred.above())
                    : new Box.Scripts(head, indices, Box.EMPTY);
        }
        List<Box> rest = arguments.subList(notation.subscripts(), arguments.size());
        return rest.isEmpty() ? head : Box.row(head, Box.bracketed(Box.join(rest, COMMA)));
    }

    private Box operation(Expr.Operation operation) {
        List<Expr> operands = operation.operands();
        return switch (operation.operator()) {
            case ADD -> sum(operands);
            case NEGATE -> Box.row(MINUS, within(Binding.PRODUCT, operands.get(0)));
            case MULTIPLY -> product(operands);
            case DIVIDE -> new Box.Fraction(set(operands.get(0)), set(operands.get(1)));
            case POWER -> power(operands.get(0), set(operands.get(1)));
            case SQRT -> new Box.Radical(set(operands.get(0)));
            case ABS -> new Box.Fence("|", set(operands.get(0)), "|");
            case CALL -> Box.row(set(operands.get(0)), Box.bracketed(set(operands.get(1))));
            case FLOOR -> new Box.Fence("⌊", set(operands.get(0)), "⌋");
            case HYP1F1, HYP2F1 ->
                Box.row(
                        hypergeometric(operands.size() - 2, 1),
                        Box.bracketed(Box.join(
                                Vectors.concat(
                                        List.of(Box.join(
                                                Vectors.map(operands.subList(0, operands.size() - 2), this::set),
                                                COMMA)),
                                        Vectors.map(operands.subList(operands.size() - 2, operands.size()), this::set)),
                                Box.punctuation(";"))));
            case BESSELI ->
                Box.row(
                        new Box.Scripts(name("I"), set(operands.get(0)), Box.EMPTY),
                        Box.bracketed(set(operands.get(1))));
            case LAMBERTW -> Box.row(name("W0"), Box.bracketed(set(operands.get(0))));
            case FACTORIAL -> Box.row(within(Binding.ATOM, operands.get(0)), new Box.Glyph(Box.Role.SIGN, "!"));
            case SUM, PRODUCT -> series(operation);
            case INTEGRAL ->
                Box.row(
                        new Box.Scripts(new Box.Glyph(Box.Role.BIG, "∫"), set(operands.get(2)), set(operands.get(3))),
                        within(Binding.PRODUCT, operands.get(0)),
                        TIMES,
                        new Box.Glyph(Box.Role.WORD, "d"),
                        set(operands.get(1)));
            case ZERO ->
                new Box.Fence("[", Box.row(set(operands.get(1)), Box.text(" such that "), zeroOf(operation)), "]");
            case DIFF -> derivative(operation);
            case LIMIT -> limited("lim", Box.related(set(operands.get(1)), "→", set(operands.get(2))), operands.get(0));
            case ARGMAX, ARGMIN ->
                limited(
                        operation.operator().spelling(),
                        Box.related(
                                Box.related(set(operands.get(2)), "≤", set(operands.get(1))),
                                "≤",
                                set(operands.get(3))),
                        operands.get(0));
            case IF ->
                new Box.Cases(Branch.of(operation)
                        .map(branch ->
                                new Box.Case(set(branch.value()), Box.row(Box.text("if "), set(branch.condition()))))
                        .toList());
            case INFINITY -> new Box.Glyph(Box.Role.SIGN, "∞");
            case AND, OR -> connected(operation);
            case NOT -> Box.row(Box.text("not "), within(Binding.NOT, operands.get(0)));
            default ->
                operation.operator().form() == Operator.Form.RELATION
                        ? Box.row(within(Binding.SUM, operands.get(0)), relationOnward(operation))
                        : function(operation);
        };
    }

    /** The sign of a hypergeometric function with so many upper and lower parameters. */
    public static Box hypergeometric(int upper, int lower) {
        return Box.row(
                new Box.Scripts(Box.text(""), figure(Integer.toString(upper)), Box.EMPTY),
                new Box.Scripts(name("F"), figure(Integer.toString(lower)), Box.EMPTY));
    }

    /** The equation of a zero, and its interval. */
    public Box zeroOf(Expr zero) {
        return Box.row(
                Box.related(set(zero.operand(0)), "=", figure("0")),
                Box.text(" with "),
                Box.related(Box.related(set(zero.operand(2)), "<", set(zero.operand(1))), "<", set(zero.operand(3))));
    }

    private Box within(Binding place, Expr expression) {
        boolean spreads = place == Binding.ATOM && (expression.bindsName() || expression.is(Operator.EXP));
        boolean scaled = place == Binding.ATOM
                && expression instanceof Expr.Literal literal
                && literal.text().matches(".*[eE].*");
        return place.needsBrackets(expression) || spreads || scaled || expression.is(Operator.IF)
                ? Box.bracketed(set(expression))
                : set(expression);
    }

    private Box sum(List<Expr> terms) {
        List<Box> items = new ArrayList<>(List.of(within(Binding.SUM, terms.get(0))));
        for (Expr term : terms.subList(1, terms.size())) {
            boolean negative = term.is(Operator.NEGATE);
            items.add(Box.operator(negative ? "−" : "+"));
            items.add(within(Binding.PRODUCT, negative ? term.operand(0) : term));
        }
        return Box.row(items);
    }

    private Box product(List<Expr> factors) {
        List<Box> items = new ArrayList<>();
        for (int k = 0; k < factors.size(); k++) {
            Expr factor = factors.get(k);
            boolean openEnded = (factor.is(Operator.SUM) || factor.is(Operator.PRODUCT)) && k + 1 < factors.size();
            if (k > 0) {
                items.add(startsWithNumber(factor) ? Box.operator("·") : TIMES);
            }
            items.add(within(openEnded ? Binding.ATOM : Binding.PRODUCT, factor));
        }
        return Box.row(items);
    }

    private static boolean startsWithNumber(Expr factor) {
        boolean leads = Stream.of(Operator.POWER, Operator.DIVIDE, Operator.FACTORIAL, Operator.MULTIPLY)
                .anyMatch(factor::is);
        return factor instanceof Expr.Literal || (leads && startsWithNumber(factor.operand(0)));
    }

    private Box power(Expr base, Box exponent) {
        Box set = within(Binding.ATOM, base);
        return set instanceof Box.Scripts scripts && scripts.above().equals(Box.EMPTY)
                ? new Box.Scripts(scripts.base(), scripts.below(), exponent)
                : new Box.Scripts(set, Box.EMPTY, exponent);
    }

    private Box series(Expr.Operation series) {
        Box sign = new Box.Glyph(Box.Role.BIG, series.is(Operator.SUM) ? "∑" : "∏");
        Box bounds = new Box.Scripts(
                sign, Box.related(set(series.operand(1)), "=", set(series.operand(2))), set(series.operand(3)));
        return Box.row(bounds, within(Binding.PRODUCT, series.operand(0)));
    }

    /** Relations that share their middle terms are set as one chain. */
    private Box connected(Expr.Operation logic) {
        List<Box> items = new ArrayList<>(List.of(within(Binding.NOT, logic.operand(0))));
        for (int k = 1; k < logic.operands().size(); k++) {
            Expr before = logic.operand(k - 1);
            Expr next = logic.operand(k);
            boolean chained = logic.is(Operator.AND)
                    && Binding.of(before) == Binding.RELATION
                    && Binding.of(next) == Binding.RELATION
                    && before.operand(1).equals(next.operand(0));
            items.add(
                    chained
                            ? relationOnward((Expr.Operation) next)
                            : Box.row(Box.text(" " + logic.operator().spelling() + " "), within(Binding.NOT, next)));
        }
        return Box.row(items);
    }

    private Box relationOnward(Expr.Operation relation) {
        String spelling = relation.operator().spelling();
        return Box.related(
                Box.EMPTY, RELATIONS.getOrDefault(spelling, spelling), within(Binding.SUM, relation.operand(1)));
    }

    private Box function(Expr.Operation call) {
        Box arguments = Box.join(Vectors.map(call.operands(), this::set), COMMA);
        if (call.is(Operator.EXP)
                && arguments.width() < EXPONENT_WIDTH
                && !vocabulary.names().contains("e")) {
            return new Box.Scripts(name("e"), Box.EMPTY, arguments);
        }
        Box head = new Box.Glyph(Box.Role.WORD, call.operator().spelling());
        return call.operands().isEmpty() ? head : Box.row(head, Box.bracketed(arguments));
    }

    private Box limited(String word, Box below, Expr term) {
        return Box.row(
                new Box.Scripts(new Box.Glyph(Box.Role.WORD, word), below, Box.EMPTY),
                TIMES,
                within(Binding.PRODUCT, term));
    }

    private Box derivative(Expr derivative) {
        Box order = derivative.operand(2).equals(Expr.of(1)) ? Box.EMPTY : set(derivative.operand(2));
        Box sign = new Box.Glyph(Box.Role.LETTER, "∂");
        return Box.row(
                new Box.Fraction(
                        order.equals(Box.EMPTY) ? sign : new Box.Scripts(sign, Box.EMPTY, order),
                        Box.row(
                                sign,
                                order.equals(Box.EMPTY)
                                        ? set(derivative.operand(1))
                                        : power(derivative.operand(1), order))),
                TIMES,
                within(Binding.ATOM, derivative.operand(0)));
    }
}
