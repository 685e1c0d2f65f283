package org.qderive.variation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.qderive.answer.Answers;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Work;

/** The whole number at which a result is greatest, by comparing them all. Of several that are equally good, it is the least. */
record WholeOptimum(Study study, Expr.Operation operation) {
    private static final int POINT_LIMIT = 10_000;
    private static final int BITS = 128;

    /** @param names gives the bounds their values */
    Expr between(Evaluator<Formula> names) {
        BigInteger from = bound(operation.operand(2), names);
        BigInteger to = bound(operation.operand(3), names);
        if (to.subtract(from).compareTo(BigInteger.valueOf(POINT_LIMIT)) >= 0
                || Math.max(from.bitLength(), to.bitLength()) >= Integer.SIZE) {
            throw new TooLargeException("an optimum compares up to the limit of " + POINT_LIMIT + " whole numbers");
        }
        Optional<Candidate> best = Optional.empty();
        List<Long> unstable = new ArrayList<>();
        for (long point = from.longValue(); point <= to.longValue(); point++) {
            Work.report(
                    "comparing the whole numbers",
                    point - from.longValue(),
                    to.subtract(from).intValue() + 1L);
            Optional<Candidate> next = candidate(point);
            if (next.isEmpty()) {
                unstable.add(point);
            } else if (best.isEmpty() || next.get().beats(best.get())) {
                best = next;
            }
        }
        long place = best.orElseThrow(
                        () -> new NoResultException("the model has no steady state at any of these points"))
                .point;
        if (!unstable.isEmpty()) {
            study.warn("an optimum is sought among the values that give a steady state, so " + variable() + " = "
                    + unstable.get(0) + (unstable.size() == 1 ? " is" : " and " + (unstable.size() - 1) + " more are")
                    + " left out");
        }
        return Expr.of(place);
    }

    private static BigInteger bound(Expr bound, Evaluator<Formula> names) {
        return Optional.of(bound)
                .filter(finite -> !finite.is(Operator.INFINITY))
                .flatMap(finite -> names.value(finite).rational())
                .filter(Rational::isInteger)
                .orElseThrow(
                        () -> new UndecidedException(
                                "an optimum over whole numbers is found by comparing them all, so its bounds must be whole numbers"))
                .numerator();
    }

    private String variable() {
        return ExprPrinter.print(operation.operand(1));
    }

    /**
     * The expression at one whole number.
     *
     * @param infinity 1 or −1 if the value is infinite, and else 0
     */
    private record Candidate(long point, Study study, Question question, int infinity, IntFunction<Numeric> value) {
        private Optional<Rational> fraction() {
            return new Answers(study, 1).enclose(question, true).exact();
        }

        boolean beats(Candidate other) {
            if (infinity != 0 || other.infinity != 0) {
                return infinity > other.infinity;
            }
            return Precision.raise(BITS, 32 * BITS, bits -> {
                NumericDomain domain = new NumericDomain(bits);
                Numeric lead = domain.subtract(value.apply(bits), other.value.apply(bits));
                Numeric sure = domain.sign(lead) != Sign.UNKNOWN
                        ? lead
                        : fraction()
                                .flatMap(own -> other.fraction().<Numeric>map(own::subtract))
                                .orElse(lead);
                return !domain.isZero(domain.select(sure, Sign.POSITIVE, domain::one, domain::zero));
            });
        }
    }

    /** Empty if the model has no steady state there. Any other point without a value leaves the optimum without one. */
    private Optional<Candidate> candidate(long point) {
        Map<String, Expr> value = Map.of(variable(), Expr.of(point));
        boolean own = study.isParameter(variable());
        Study there = own ? study.with(value) : study;
        Question question =
                there.ask(own ? operation.operand(0) : operation.operand(0).substitute(value));
        if (!there.isNumeric() || !question.free().isEmpty()) {
            throw new UndecidedException(
                    "an optimum over whole numbers has no formula. Give the other symbols values with --set NAME=VALUE");
        }
        Map<Integer, Numeric> known = new HashMap<>();
        IntFunction<Numeric> enclosed = bits -> known.computeIfAbsent(
                bits,
                key -> there.enclosed(bits + there.planner().effort().guardBits())
                        .value(question.expression()));
        try {
            Precision.raise(BITS, 32 * BITS, enclosed);
            return Optional.of(new Candidate(point, there, question, 0, enclosed));
        } catch (InfiniteException infinite) {
            return Optional.of(
                    new Candidate(point, there, question, infinite.sign() == Sign.POSITIVE ? 1 : -1, enclosed));
        } catch (NoResultException noValue) {
            if (there.needsSteadyState(question.expression()) && !there.hasSteadyState()) {
                return Optional.empty();
            }
            throw new NoResultException("at " + variable() + " = " + point + ", " + noValue.getMessage());
        }
    }
}
