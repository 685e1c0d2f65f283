package org.qderive.variation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Study;
import org.qderive.study.Theory;
import org.qderive.work.Allowance;

/** Derivatives, limits, zeros, optima, series and integrals of results. Each is turned into an expression in the model's other names. */
public final class Variation implements Theory.Calculus {
    private static final int ORDER_LIMIT = 20;
    private static final int BITS = 128;

    private final Study study;
    private final Map<Expr, Supplier<Expr>> known = new HashMap<>();

    public Variation(Study study) {
        this.study = study;
    }

    @Override
    public <T> Evaluator.Quantities<T> over(Evaluator.Quantities<T> quantities) {
        return new Evaluator.Quantities<>() {
            @Override
            public T value(Expr.Quantity call, Evaluator<T> evaluator) {
                return quantities.value(call, evaluator);
            }

            @Override
            public T between(Operator operator, Expr term, String variable, T from, T to, Evaluator<T> evaluator) {
                return quantities.between(operator, term, variable, from, to, evaluator);
            }

            @Override
            public void warn(String message) {
                study.warn(message);
            }

            @Override
            public Expr resolved(Expr.Operation operation) {
                return known.computeIfAbsent(
                                operation,
                                key -> new Lazy<>(() -> InfiniteException.excluded(() -> resolve(operation))))
                        .get();
            }
        };
    }

    private Expr resolve(Expr.Operation operation) {
        return switch (operation.operator()) {
            case DIFF -> derivative(operation);
            case LIMIT -> new Limit(study, operation).find();
            case ZERO -> zero(operation);
            case SUM, PRODUCT, INTEGRAL -> new Accumulation(study, operation).resolved();
            default -> new Optimum(study, operation).find();
        };
    }

    private Expr derivative(Expr.Operation operation) {
        int order = study.names()
                .value(operation.operand(2))
                .rational()
                .filter(k -> k.isInteger() && k.signum() >= 0 && k.compareTo(Rational.of(ORDER_LIMIT)) <= 0)
                .orElseThrow(() -> new BadInputException(
                        "the order of a derivative is a whole number from 0 up to the limit of " + ORDER_LIMIT))
                .numerator()
                .intValue();
        Freed freed = new Freed(study, operation);
        if (freed.symbol.isWholeSymbol()) {
            throw new BadInputException(Text.quote(ExprPrinter.print(operation.operand(1)))
                    + " counts something, so nothing has a derivative in it. A table shows the differences");
        }
        FormulaField field = freed.field;
        Formula value = freed.value();
        // Where a case begins or ends there need be no derivative.
        Formula slope = freed.evaluate(() -> {
            value.atoms().stream()
                    .filter(atom -> atom.meaning() instanceof Atom.Choice && freed.varies(atom.argument(0)))
                    .forEach(atom -> field.definedWhere(atom.argument(0), Sign.NON_ZERO));
            return field.byCases(
                    value,
                    branch -> Stream.iterate(branch, last -> field.calculus().derivative(last, freed.symbol))
                            .skip(order)
                            .findFirst()
                            .orElseThrow());
        });
        Expr written = Freed.where(freed.domain(), field.allowance().within(Allowance.FULL, () -> field.write(slope)));
        // The term itself brings the conditions under which it exists.
        return Expr.sum(List.of(
                Expr.of(Operator.MULTIPLY, Expr.of(0), operation.operand(0)),
                written.substitute(Map.of(freed.symbol.name(), operation.operand(1)))));
    }

    /** Only a zero in a parameter needs the model solved anew. It is sought where that has a steady state. */
    private Expr zero(Expr.Operation operation) {
        Expr term = operation.operand(0);
        String variable = ExprPrinter.print(operation.operand(1));
        if (!study.isParameter(variable)
                || !(term.hasQuantity()
                        || term.freeNames().stream()
                                .anyMatch(name -> !name.equals(variable) && study.isDefined(name)))) {
            return operation;
        }
        Freed freed = new Freed(study, operation);
        Formula value = freed.closed();
        AdmissibleInterval interval = new AdmissibleInterval(freed, operation.operand(2), operation.operand(3));
        if (interval.isNumeric(value)
                && value.atoms().stream().anyMatch(atom -> atom.meaning() instanceof Atom.Algebraic)) {
            return Precision.raise(BITS, 8 * BITS, bits -> throughRoots(Formula.of(value.numerator()), interval, bits));
        }
        Expr equation = freed.field.write(
                interval.hasOneSign(Formula.of(value.denominator())) ? Formula.of(value.numerator()) : value);
        return Freed.where(interval.conditions(), interval.zero(equation));
    }

    /** A change of sign proves a zero. */
    private static Expr throughRoots(Formula equation, AdmissibleInterval interval, int bits) {
        List<AdmissibleInterval.Zero> zeros = interval.zeros(equation, bits);
        if (zeros.stream()
                .anyMatch(zero -> interval.isPositive(equation, zero.before(), bits)
                        == interval.isPositive(equation, zero.after(), bits))) {
            throw new ImpreciseException("tell whether a function touches zero");
        }
        if (zeros.size() != 1) {
            throw new UndefinedException("the term has " + (zeros.isEmpty() ? "no" : zeros.size())
                    + " zeros between the bounds, but zero(…) needs exactly one. Change the bounds");
        }
        return zeros.get(0).place();
    }
}
