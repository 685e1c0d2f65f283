package org.qderive.claims;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.answer.Answers;
import org.qderive.answer.Enclosure;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.OutOfAllowanceException;

/** Tries a statement at one point, by solving the model afresh with those numbers. */
final class Probe {

    enum Outcome {
        HOLDS,
        FAILS,
        /** The sides agree to as many digits as the solver compares, which settles nothing. */
        AGREES,
        /** The point is not admissible, or a side has no value there. */
        SILENT
    }

    private final Study study;
    private final Statement statement;
    private final boolean needsSteadyState;
    private final List<GeneralDistribution> distributions;
    private final Map<Map<String, Rational>, Study> withTransforms = new HashMap<>();
    private Optional<QderiveException> firstObstacle = Optional.empty();

    /** @param needsSteadyState whether a point at which the model has no steady state is inadmissible */
    Probe(Study study, Statement statement, boolean needsSteadyState) {
        this.study = study;
        this.statement = statement;
        this.needsSteadyState = needsSteadyState;
        distributions = GeneralDistribution.of(study);
    }

    /** A probe like this one for another statement. */
    Probe of(Statement other) {
        return new Probe(study, other, needsSteadyState);
    }

    /** Why the first silent point was silent. */
    Optional<QderiveException> firstObstacle() {
        return firstObstacle;
    }

    /** @param thorough whether sides that agree are compared further, exactly if need be */
    Outcome at(Map<String, Rational> point, boolean thorough) {
        try {
            if (!distributions.stream().allMatch(general -> general.existsAt(study, point))) {
                return Outcome.SILENT;
            }
            if (needsSteadyState) {
                studyAt(point).requireSteadyState();
            }
            if (statement
                    .guard()
                    .filter(guard -> valueAt(guard, point, 1).sign() == Sign.ZERO)
                    .isPresent()) {
                return Outcome.SILENT;
            }
            Optional<Outcome> quick = byBalls(point);
            return quick.filter(outcome -> outcome != Outcome.AGREES || !thorough)
                    .orElseGet(() -> exactly(point, quick));
        } catch (QderiveException obstacle) {
            firstObstacle = firstObstacle.or(() -> Optional.of(obstacle));
            return Outcome.SILENT;
        } catch (OutOfAllowanceException tooLarge) {
            firstObstacle = firstObstacle.or(() -> Optional.of(tooLarge.explained()));
            return Outcome.SILENT;
        }
    }

    private Outcome exactly(Map<String, Rational> point, Optional<Outcome> quick) {
        try {
            return judge(valueAt(statement.value(), point, 1).sign());
        } catch (UndecidedException stubborn) {
            return quick.orElseThrow(() -> stubborn);
        }
    }

    private Optional<Outcome> byBalls(Map<String, Rational> point) {
        Evaluator<Numeric> evaluator = studyAt(point)
                .enclosed(study.planner().effort(statement.value()).bitsToCompare());
        try {
            Numeric value = evaluator.value(placed(statement.value(), point));
            Sign sign = evaluator.domain().sign(value);
            ComplexBall ball = value.enclose(64);
            if (sign != Sign.UNKNOWN && (sign != Sign.NON_ZERO || !ball.im().containsZero())) {
                return Optional.of(judge(sign));
            }
            ComplexBall left =
                    evaluator.value(placed(statement.sides().get(0), point)).enclose(64);
            long scale = left.containsZero() ? 0 : left.magnitude() - 4;
            return Optional.of(Outcome.AGREES)
                    .filter(agrees -> ball.containsZero()
                            && ball.magnitude()
                                    < scale
                                            - Precision.ofDigits(study.planner()
                                                    .effort(statement.value())
                                                    .comparedDigits()));
        } catch (ImpreciseException | UndecidedException needsMore) {
            return Optional.empty();
        }
    }

    /** A number that is not real is neither less nor greater than another. */
    private Outcome judge(Sign sign) {
        return sign.implies(statement.wanted()) ? Outcome.HOLDS : Outcome.FAILS;
    }

    Enclosure valueAt(Expr expression, Map<String, Rational> point, int digits) {
        Study numeric = studyAt(point);
        Question question = new Question(statement.question().text(), placed(expression, point), Map.of());
        return new Answers(numeric, digits).enclose(question, digits > 1);
    }

    private Study studyAt(Map<String, Rational> point) {
        Map<String, Rational> own = statement.question().withoutFreeNames(point);
        if (distributions.isEmpty()) {
            return study.at(own);
        }
        return withTransforms.computeIfAbsent(own, values -> {
            Map<String, Expr> settings = new HashMap<>();
            values.forEach((name, value) -> settings.put(name, Expr.of(value)));
            distributions.forEach(general -> settings.remove(general.letter()));
            settings.putAll(transformsAt(point));
            return study.with(settings);
        });
    }

    /** The Laplace transform that each general distribution has at a point, by its letter. */
    Map<String, Expr> transformsAt(Map<String, Rational> point) {
        Map<String, Expr> transforms = new HashMap<>();
        distributions.forEach(general ->
                general.transformAt(study, point).ifPresent(transform -> transforms.put(general.letter(), transform)));
        return transforms;
    }

    private Expr placed(Expr expression, Map<String, Rational> point) {
        Expr placed = statement.question().placed(expression, point);
        for (GeneralDistribution general : distributions) {
            Optional<Expr> transform = general.transformAt(study, point);
            placed = transform.isPresent() ? general.defined(placed, transform.get()) : placed;
        }
        return placed;
    }
}
