package org.qderive.language.taylor;

import java.util.function.Function;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Numeric;

/** Quantities in balls, together with the integrals and zeros that Taylor's method encloses. */
public record Analysis(Evaluator.Quantities<Numeric> quantities, int precision)
        implements Evaluator.Quantities<Numeric> {
    /** An evaluator of expressions without quantities. */
    public static Evaluator<Numeric> evaluator(NumericDomain domain, Function<String, Numeric> names) {
        return new Evaluator<>(
                domain,
                names,
                new Analysis(
                        (call, evaluator) -> {
                            throw new UndecidedException(
                                    call.name() + " has no proved value inside an integral or a zero");
                        },
                        domain.precision()));
    }

    @Override
    public Numeric value(Expr.Quantity call, Evaluator<Numeric> evaluator) {
        return quantities.value(call, evaluator);
    }

    @Override
    public Numeric between(
            Operator operator, Expr term, String variable, Numeric from, Numeric to, Evaluator<Numeric> evaluator) {
        return operator == Operator.ZERO
                ? new Zeros(term, variable, evaluator, precision).only(from, to)
                : LinearFlow.integral(term, variable, evaluator, from, to, precision);
    }
}
