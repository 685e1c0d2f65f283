package org.qderive.language.evaluation;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Evaluates expressions in a domain. */
public final class Evaluator<T> {
    /** The values of a model's quantities. */
    public interface Quantities<T> {
        T value(Expr.Quantity call, Evaluator<T> evaluator);

        /** Tells the user of a convention on which a value rests, if anyone is there to be told. */
        default void warn(String message) {}

        /** What a derivative, a limit, an optimum, a zero, a series or an integral comes to. Each may have to solve the model anew. */
        default Expr resolved(Expr.Operation operation) {
            if (!ELEMENTARY.contains(operation.operator())) {
                throw new UndecidedException(operation.operator().spelling()
                        + " can stand only in a question, and not inside a mean over infinitely many states");
            }
            return operation;
        }

        /** An integral or a zero. A domain of numbers needs more than its values at points, and so gets the expression itself. */
        default T between(Operator operator, Expr term, String variable, T from, T to, Evaluator<T> evaluator) {
            return evaluator.domain.series(
                    operator, at -> evaluator.with(variable, at).value(term), from, Optional.of(to));
        }
    }

    private record None<T>() implements Quantities<T> {
        @Override
        public T value(Expr.Quantity call, Evaluator<T> evaluator) {
            throw new IllegalArgumentException("no quantities here: " + call.name());
        }
    }

    /** In a resolved expression, the case in which the conditions of its formula fail. */
    public static final Expr UNDEFINED = Expr.of(Operator.DIVIDE, Expr.of(0), Expr.of(0));

    /** These need nothing but an evaluator, unless they vary a parameter of the model. */
    private static final Set<Operator> ELEMENTARY =
            EnumSet.of(Operator.ZERO, Operator.SUM, Operator.PRODUCT, Operator.INTEGRAL);

    private static final Set<Operator> ANALYTIC =
            EnumSet.of(Operator.DIFF, Operator.LIMIT, Operator.ARGMAX, Operator.ARGMIN);

    private static final int TERM_LIMIT = 1_000_000;

    private final Domain<T> domain;
    private final Function<String, T> names;
    private final Quantities<T> quantities;
    private final Map<String, T> bound;
    private final long repetitions;

    public Evaluator(Domain<T> domain, Function<String, T> names, Quantities<T> quantities) {
        this(domain, names, quantities, Map.of(), 1);
    }

    /** For the expressions of a model, which have no quantities. */
    public Evaluator(Domain<T> domain, Function<String, T> names) {
        this(domain, names, new None<>());
    }

    private Evaluator(
            Domain<T> domain,
            Function<String, T> names,
            Quantities<T> quantities,
            Map<String, T> bound,
            long repetitions) {
        this.domain = domain;
        this.names = names;
        this.quantities = quantities;
        this.bound = bound;
        this.repetitions = repetitions;
    }

    public Domain<T> domain() {
        return domain;
    }

    /** An evaluator in which a name has this value, whatever it meant before. */
    public Evaluator<T> with(String name, T value) {
        Map<String, T> more = new HashMap<>(bound);
        more.put(name, value);
        return new Evaluator<>(domain, names, quantities, more, repetitions);
    }

    /** An evaluator in which some names have the whole values in the same places of a list. */
    public Evaluator<T> with(List<String> variables, List<Long> values) {
        Map<String, T> more = new HashMap<>(bound);
        for (int k = 0; k < variables.size(); k++) {
            more.put(variables.get(k), domain.of(values.get(k)));
        }
        return new Evaluator<>(domain, names, quantities, more, repetitions);
    }

    /** An evaluator in which the quantities have other values. */
    public Evaluator<T> with(Quantities<T> others) {
        return new Evaluator<>(domain, names, others, bound, repetitions);
    }

    /** Tells the user of a convention on which a value rests. */
    public void warn(String message) {
        quantities.warn(message);
    }

    public boolean binds(String name) {
        return bound.containsKey(name);
    }

    /** The value of a number; of a condition, 1 where it holds and 0 where it does not. */
    public T value(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return domain.of(literal.value());
        }
        if (expression instanceof Expr.Variable variable) {
            return variable(variable.name());
        }
        if (expression instanceof Expr.Quantity call) {
            return quantities.value(call, this);
        }
        return expression.isCondition()
                ? branch(expression, domain::one, domain::zero)
                : operation((Expr.Operation) expression);
    }

    /** Where {@code i} is bound to 2, {@code mu_i} is {@code mu2}. */
    private T variable(String name) {
        T value = bound.get(name);
        if (value != null) {
            return value;
        }
        Name parts = Name.of(name);
        return names.apply(Optional.ofNullable(bound.get(parts.subscript()))
                .flatMap(domain::rational)
                .filter(index -> index.isInteger() && index.signum() >= 0)
                .map(index -> new Name(parts.stem(), index.toString()).toString())
                .orElse(name));
    }

    private T operation(Expr.Operation operation) {
        Operator operator = operation.operator();
        if (ANALYTIC.contains(operator) || ELEMENTARY.contains(operator)) {
            Expr resolved = quantities.resolved(operation);
            if (!resolved.equals(operation)) {
                return valueOrInfinity(resolved);
            }
        }
        return switch (operator) {
            case IF ->
                branch(
                        operation.operand(0),
                        () -> valueOrInfinity(operation.operand(1)),
                        () -> valueOrInfinity(operation.operand(2)));
            case SUM, PRODUCT -> InfiniteException.excluded(() -> series(operation));
            case INTEGRAL, ZERO ->
                InfiniteException.excluded(() -> quantities.between(
                        operator,
                        operation.operand(0),
                        ((Expr.Variable) operation.operand(1)).name(),
                        value(operation.operand(2)),
                        value(operation.operand(3)),
                        this));
            case INFINITY ->
                throw new BadInputException(
                        "'inf' can stand only as the upper bound of a sum or product, as the place of a limit, or as one side of a comparison");
            default ->
                new ExtendedReals<>(domain, operation.operands().size(), k -> value(operation.operand(k)))
                        .apply(operator, operands -> applyAsAsked(operator, operands));
        };
    }

    /** In a question, a case or a side of a comparison may be {@code inf}. */
    private T valueOrInfinity(Expr expression) {
        if (expression.equals(UNDEFINED) && !(quantities instanceof None)) {
            throw new UndefinedException(
                    "its formula does not hold at these values, as where there is no steady state or one case meets another. Leave them as symbols to see its conditions");
        }
        boolean negated = expression.is(Operator.NEGATE);
        if ((negated ? expression.operand(0) : expression).is(Operator.INFINITY) && !(quantities instanceof None)) {
            throw new InfiniteException("it exceeds every bound").times(negated ? Sign.NEGATIVE : Sign.POSITIVE);
        }
        return value(expression);
    }

    /** A question may be undefined at some points. A model's rate may not, so its poles stay what they are. */
    private T applyAsAsked(Operator operator, List<T> operands) {
        try {
            return apply(operator, operands);
        } catch (PoleException pole) {
            throw quantities instanceof None ? pole : new UndefinedException(String.valueOf(pole.getMessage()));
        }
    }

    private T apply(Operator operator, List<T> operands) {
        T first = operands.get(0);
        return switch (operator) {
            case ADD -> domain.sum(operands);
            case NEGATE -> domain.negate(first);
            case MULTIPLY -> operands.stream().reduce(domain::multiply).orElseThrow();
            case DIVIDE ->
                quantities instanceof None
                        ? domain.divide(first, operands.get(1))
                        : domain.quotient(first, operands.get(1));
            case POWER -> domain.power(first, operands.get(1));
            case ABS -> domain.abs(first);
            case CALL -> domain.rational(first).isPresent() ? first : domain.function(operator, operands);
            case MOD ->
                domain.subtract(
                        first,
                        domain.multiply(
                                operands.get(1),
                                domain.function(Operator.FLOOR, List.of(apply(Operator.DIVIDE, operands)))));
            case MIN -> operands.stream().reduce(domain::min).orElseThrow();
            case MAX -> operands.stream().reduce(domain::max).orElseThrow();
            default -> domain.function(operator, operands);
        };
    }

    private T branch(Expr condition, Supplier<T> yes, Supplier<T> no) {
        if (condition instanceof Expr.Quantity) {
            return domain.select(value(condition), Sign.POSITIVE, yes, no);
        }
        Operator operator = ((Expr.Operation) condition).operator();
        List<Expr> operands = condition.operands();
        Supplier<T> rest = () -> branch(Expr.joined(operator, operands.subList(1, operands.size())), yes, no);
        return switch (operator) {
            case TRUE -> yes.get();
            case FALSE -> no.get();
            case NOT -> branch(operands.get(0), no, yes);
            case AND -> branch(operands.get(0), operands.size() == 1 ? yes : rest, no);
            case OR -> branch(operands.get(0), yes, rest);
            case PRINTS_AS -> branch(withinLastPlace(operands.get(0), operands.get(1)), yes, no);
            default ->
                domain.select(
                        new ExtendedReals<>(domain, 2, k -> valueOrInfinity(operands.get(k))).comparison(),
                        operator.sign(),
                        yes,
                        no);
        };
    }

    /** The two inequalities that {@code value ~ figure} stands for. */
    public static Expr withinLastPlace(Expr value, Expr figure) {
        Expr unit = Expr.of(((Expr.Literal) (figure.is(Operator.NEGATE) ? figure.operand(0) : figure)).lastPlace());
        return Expr.of(
                Operator.AND,
                Expr.of(Operator.GREATER, value, Expr.of(Operator.ADD, figure, unit.negated())),
                Expr.of(Operator.LESS, value, Expr.of(Operator.ADD, figure, unit)));
    }

    private T series(Expr.Operation series) {
        String index = ((Expr.Variable) series.operand(1)).name();
        T from = value(series.operand(2));
        Optional<T> to =
                series.operand(3).is(Operator.INFINITY) ? Optional.empty() : Optional.of(value(series.operand(3)));
        Optional<BigInteger> first = bound(from);
        Optional<BigInteger> last = to.flatMap(this::bound);
        if (first.isEmpty() || last.isEmpty()) {
            return domain.series(series.operator(), k -> with(index, k).value(series.operand(0)), from, to);
        }
        BigInteger count = last.get().subtract(first.get()).add(BigInteger.ONE).max(BigInteger.ZERO);
        if (count.compareTo(BigInteger.valueOf(TERM_LIMIT / repetitions)) > 0) {
            throw new TooLargeException("a sum or product has more terms than the limit of " + TERM_LIMIT);
        }
        Evaluator<T> inner = new Evaluator<>(domain, names, quantities, bound, repetitions * count.longValue());
        T result = series.is(Operator.SUM) ? domain.zero() : domain.one();
        for (long k = 0; k < count.longValue(); k++) {
            T term = inner.with(index, domain.of(Rational.of(first.get().add(BigInteger.valueOf(k)))))
                    .value(series.operand(0));
            result = series.is(Operator.SUM) ? domain.add(result, term) : domain.multiply(result, term);
        }
        return result;
    }

    /** A sum between two whole bounds: term by term if they are numbers, and else as the domain can. */
    public static <T> T sum(Domain<T> domain, UnaryOperator<T> term, T from, T to) {
        return domain.rational(domain.subtract(to, from))
                .map(last -> LongStream.rangeClosed(0, last.numerator().longValueExact())
                        .mapToObj(k -> term.apply(domain.add(from, domain.of(k))))
                        .reduce(domain.zero(), domain::add))
                .orElseGet(() -> domain.series(Operator.SUM, term, from, Optional.of(to)));
    }

    /** As {@link #sum}, for a product. */
    public static <T> T product(Domain<T> domain, UnaryOperator<T> factor, T from, T to) {
        return domain.rational(domain.subtract(to, from))
                .map(last -> LongStream.rangeClosed(0, last.numerator().longValueExact())
                        .mapToObj(k -> factor.apply(domain.add(from, domain.of(k))))
                        .reduce(domain.one(), domain::multiply))
                .orElseGet(() -> domain.series(Operator.PRODUCT, factor, from, Optional.of(to)));
    }

    private Optional<BigInteger> bound(T value) {
        return domain.rational(value).map(bound -> {
            if (!bound.isInteger()) {
                throw new BadInputException("the bounds of a sum or product must be whole numbers, not " + bound);
            }
            return bound.numerator();
        });
    }
}
