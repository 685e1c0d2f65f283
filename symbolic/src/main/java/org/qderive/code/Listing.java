package org.qderive.code;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.answer.Answer;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** Results as statements of another system's language, with all that they rest on defined before them. */
public final class Listing {
    /** Python refuses longer literals, and a number that long is better served by its digits. */
    private static final int EXACT_LENGTH = 4000;

    /** A longer sum is written as a call, since Python's compiler goes one level deeper for each plus. */
    private static final int INFIX_TERMS = 100;

    private static final Set<Operator> ARITHMETIC =
            Set.of(Operator.ADD, Operator.NEGATE, Operator.MULTIPLY, Operator.DIVIDE, Operator.POWER);
    private static final Map<String, Boolean> ROOTS = Map.of("root", true, "pole", false);

    private final Language language;
    private final Supplier<Study> study;
    private final Map<Expr, String> identifiers = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Set<Operator> functions = EnumSet.noneOf(Operator.class);
    private final List<String> symbols = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();
    private Optional<String> polynomial = Optional.empty();

    private Listing(Language language, Supplier<Study> study) {
        this.language = language;
        this.study = new Lazy<>(study);
    }

    /**
     * The program that gives each answer a name.
     *
     * @param study asked for only if a formula mentions a quantity, such as a root, that needs a definition
     */
    public static String of(Language language, List<Answer> answers, List<Expr> conditions, Supplier<Study> study) {
        Listing listing = new Listing(language, study);
        // The symbols choose their identifiers before the results do.
        answers.stream()
                .flatMap(answer -> answer.exact().stream())
                .filter(form -> !form.hasQuantity() && form.nodes().noneMatch(node -> node.is(Operator.CALL)))
                .flatMap(form -> form.freeNames().stream())
                .forEach(name -> listing.code(Expr.name(name)));
        answers.forEach(listing::state);
        if (!conditions.isEmpty()) {
            String all = listing.code(Expr.joined(Operator.AND, conditions));
            listing.statements.add(language.comment("The formulas hold where this does."));
            listing.statements.add(language.assignment(listing.fresh("conditions"), all));
        }
        return Stream.of(
                        language.preamble(listing.polynomial.isPresent())
                                .lines()
                                .toList(),
                        listing.functions.stream()
                                .flatMap(function -> language.definition(function).stream())
                                .flatMap(String::lines)
                                .toList(),
                        listing.symbols,
                        listing.statements)
                .flatMap(List::stream)
                .map(line -> line + "\n")
                .collect(joining());
    }

    private void state(Answer answer) {
        Optional<Expr> exact = answer.exact()
                .filter(form -> answer.real().isEmpty()
                        || (!form.hasQuantity() && ExprPrinter.print(form).length() <= EXACT_LENGTH));
        String value = exact.map(this::code)
                .orElseGet(() -> language.decimal(answer.real().orElseThrow().decimal())
                        + answer.imaginary()
                                .map(part -> " + I*(" + language.decimal(part.decimal()) + ")")
                                .orElse(""));
        String asked = answer.question().text().content();
        String name = fresh(asked.matches("[A-Za-z]\\w*(\\([\\w,. ]*\\))?") ? asked : "result");
        statements.add(language.assignment(name, value) + (name.equals(asked) ? "" : "  " + language.comment(asked)));
    }

    /** An identifier like a name, which the language allows and nothing else here has. */
    private String fresh(String name) {
        String stem = language.identifier(List.of(name.replaceAll("[^A-Za-z0-9]+", " ")
                .replaceFirst("^(?! *[A-Za-z])", "x ")
                .strip()
                .split(" ")));
        return Stream.iterate(1, k -> k + 1)
                .map(k -> k == 1 ? stem : stem + "v" + k)
                .filter(taken::add)
                .findFirst()
                .orElseThrow();
    }

    /** A piece of code, and how tightly it holds together. */
    private record Code(String text, Binding binding) {
        static Code whole(String text) {
            return new Code(text, Binding.ATOM);
        }

        String at(Binding place) {
            return binding.compareTo(place) < 0 ? "(" + text + ")" : text;
        }
    }

    private String code(Expr expression) {
        return translated(expression).text;
    }

    private Code translated(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return Character.isLetter(literal.text().charAt(0))
                    ? Code.whole('"' + literal.text() + '"')
                    : literal.value().isInteger()
                            ? Code.whole(literal.value().toString())
                            : translated(Expr.of(literal.value()));
        }
        if (!(expression instanceof Expr.Operation operation)) {
            return Code.whole(
                    identifiers.containsKey(expression) ? identifiers.get(expression) : introduce(expression));
        }
        if (operation.is(Operator.CALL)) {
            Expr function = Expr.name("#()" + ExprPrinter.print(operation.operand(0)));
            identifiers.computeIfAbsent(function, key -> {
                String name = fresh(ExprPrinter.print(operation.operand(0)));
                language.function(name).ifPresent(symbols::add);
                return name;
            });
            return Code.whole(language.call(Operator.CALL, List.of(code(function), code(operation.operand(1)))));
        }
        functions.add(operation.operator());
        if (operation.bindsName()) {
            return Code.whole(series(operation));
        }
        return ARITHMETIC.contains(operation.operator())
                        && !(operation.is(Operator.ADD) && operation.operands().size() > INFIX_TERMS)
                ? new Code(arithmetic(operation), Binding.of(operation))
                : Code.whole(language.call(operation.operator(), Vectors.map(operation.operands(), this::code)));
    }

    /** Arithmetic is written alike everywhere, but for the sign of a power. */
    private String arithmetic(Expr.Operation operation) {
        BiFunction<Integer, Binding, String> operand =
                (k, place) -> translated(operation.operand(k)).at(place);
        return switch (operation.operator()) {
            case NEGATE -> "-" + operand.apply(0, Binding.PRODUCT);
            case MULTIPLY ->
                String.join("*", Vectors.of(operation.operands().size(), k -> operand.apply(k, Binding.PRODUCT)));
            case DIVIDE -> first(operation).at(Binding.PRODUCT) + "/" + operand.apply(1, Binding.POWER);
            case POWER -> first(operation).at(Binding.ATOM) + language.power() + operand.apply(1, Binding.ATOM);
            default ->
                operand.apply(0, Binding.SUM)
                        + operation.operands().stream()
                                .skip(1)
                                .map(term -> term.is(Operator.NEGATE)
                                        ? " - " + translated(term.operand(0)).at(Binding.PRODUCT)
                                        : " + " + translated(term).at(Binding.PRODUCT))
                                .collect(joining());
        };
    }

    /** The dividend or the base, marked as exact if there are only numbers and the language would otherwise round. */
    private Code first(Expr.Operation operation) {
        Code plain = translated(operation.operand(0));
        boolean numbers = operation
                .nodes()
                .allMatch(node ->
                        node instanceof Expr.Literal || ARITHMETIC.stream().anyMatch(node::is));
        return language.exactly(plain.text)
                .filter(exact -> numbers)
                .map(Code::whole)
                .orElse(plain);
    }

    /** An index gets an identifier that no symbol of the model shares. */
    private String series(Expr.Operation series) {
        String written = ExprPrinter.print(series.operand(1));
        boolean counts = series.is(Operator.SUM) || series.is(Operator.PRODUCT);
        Expr index = Expr.name((counts ? "#" : "##") + written);
        identifiers.computeIfAbsent(index, key -> {
            String name = fresh(written);
            (counts ? language.index(name) : Optional.of(language.symbol(name)).filter(line -> !line.isEmpty()))
                    .ifPresent(symbols::add);
            return name;
        });
        List<Expr> operands = List.of(
                series.operand(0).substitute(Map.of(written, index)), index, series.operand(2), series.operand(3));
        return language.call(series.operator(), Vectors.map(operands, this::code));
    }

    /** Names a symbol or a quantity, and defines a quantity if that can be done. */
    private String introduce(Expr expression) {
        String written = ExprPrinter.print(expression);
        Optional<String> definition = expression instanceof Expr.Quantity call ? define(call) : Optional.empty();
        String name = fresh(written);
        identifiers.put(expression, name);
        if (definition.isPresent()) {
            statements.add(language.assignment(name, definition.get()));
        } else {
            String remark = expression instanceof Expr.Quantity
                    ? language.comment(name + " stands for " + written + ", which has no short formula.")
                    : name.equals(written) ? "" : language.comment(name + " stands for " + written + ".");
            Stream.of(remark, language.symbol(name))
                    .filter(line -> !line.isEmpty())
                    .forEach(symbols::add);
        }
        return name;
    }

    private Optional<String> define(Expr.Quantity call) {
        Boolean inside = ROOTS.get(call.name());
        if (inside == null) {
            return formula(call)
                    .filter(form -> form.nodes().noneMatch(call::equals))
                    .map(this::code);
        }
        Expr variable = Expr.name("z_root");
        Optional<Integer> count = study.get()
                .field()
                .allowance()
                .attempt(Allowance.FULL, () -> study.get().rootCount(inside));
        return formula(Expr.quantity("Q", variable))
                .filter(reduced -> count.isPresent())
                .map(reduced -> {
                    if (polynomial.isEmpty()) {
                        String coefficients = language.coefficients(code(reduced), code(variable));
                        polynomial = Optional.of(fresh("coefficients"));
                        statements.add(language.assignment(polynomial.get(), coefficients) + "  "
                                + language.comment("of Q(z)"));
                    }
                    return language.root(
                            code(call.operand(0)), count.orElseThrow() * (inside ? 1 : -1), polynomial.orElseThrow());
                });
    }

    private Optional<Expr> formula(Expr quantity) {
        FormulaField field = study.get().field();
        return field.allowance()
                .attempt(
                        Allowance.FULL,
                        () -> new FormulaWriter(field)
                                .write(field.relations()
                                        .expand(
                                                study.get()
                                                        .exact(study.get().ask(quantity))
                                                        .value(quantity),
                                                Double.POSITIVE_INFINITY)));
    }
}
