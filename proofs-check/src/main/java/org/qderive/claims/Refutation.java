package org.qderive.claims;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.qderive.answer.Enclosure;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;
import org.qderive.study.Study;

/** Puts a counterexample into words and figures. */
record Refutation(Study study, Statement whole, Statement statement, Probe probe) {
    private static final int DISPLAY_DIGITS = 12;
    private static final int DISPLAY_LIMIT = 3000;

    /** @param validity where the claim does hold, if that is known */
    Finding.Refuted at(Map<String, Rational> point, Optional<Expr> validity) {
        Labels labels = study.model().labels();
        Map<String, Expr> counterexample = new TreeMap<>(Name.ORDER);
        point.forEach((name, value) -> counterexample.put(name, Expr.of(value)));
        probe.transformsAt(point).forEach(counterexample::replace);
        statement.states().forEach((name, position) -> counterexample.put(name, labels.number(position)));
        List<Enclosure> sides = sidesAt(point);
        Optional<Correction> correction = validity.isPresent()
                ? Optional.empty()
                : Correction.of(statement, study, point).or(() -> rightFigure(point));
        String where = counterexample.entrySet().stream()
                .map(value -> value.getKey() + (value.getValue().freeNames().isEmpty() ? "" : "(x)") + " = "
                        + ExprPrinter.print(value.getValue()))
                .collect(Collectors.joining(", ", "At ", " the "));
        String diagnosis = correction
                .flatMap(Correction::diagnosis)
                .filter(found -> !point.isEmpty())
                .map(found -> " In general " + found.words() + " " + ExprPrinter.print(found.amount()) + ".")
                .or(() -> validity.map(range -> " It does hold where " + ExprPrinter.print(range) + "."))
                .orElse("");
        Optional<Finding.Gap> gap = Optional.of(sides.get(0))
                .filter(left -> statement.condition().isComparison()
                        && left.real().decimal().length() > 4 * DISPLAY_DIGITS)
                .map(left -> new Finding.Gap(
                        probe.valueAt(statement.sides().get(0), point, DISPLAY_DIGITS),
                        probe.valueAt(statement.value(), point, DISPLAY_DIGITS)));
        String reason = (counterexample.isEmpty() ? "The " : where) + contrast(sides, gap) + "." + diagnosis;
        return new Finding.Refuted(
                whole.condition(),
                whole.guard(),
                reason,
                counterexample,
                sides.get(0),
                sides.get(1),
                gap,
                correction,
                validity);
    }

    private String contrast(List<Enclosure> sides, Optional<Finding.Gap> gap) {
        Expr link = whole.condition();
        if (Binding.of(link) != Binding.RELATION) {
            return "condition is false";
        }
        if (!link.operand(0).words().isEmpty()) {
            return "left side is " + Finding.Refuted.shown(link, sides.get(0));
        }
        return gap.map(close -> "left side is " + close.left() + ", and left minus right is " + close.excess())
                .orElseGet(() -> "left side is " + sides.get(0) + " and the right side is " + sides.get(1));
    }

    /** Both sides, to as many digits as it takes to show that they differ. */
    private List<Enclosure> sidesAt(Map<String, Rational> point) {
        for (int digits = DISPLAY_DIGITS; ; digits *= 2) {
            int count = digits;
            List<Enclosure> sides = Vectors.map(statement.sides(), side -> probe.valueAt(side, point, count));
            boolean alike =
                    sides.get(0).real().decimal().equals(sides.get(1).real().decimal())
                            && sides.get(0).imaginary().equals(sides.get(1).imaginary());
            if (!alike
                    || digits > DISPLAY_LIMIT
                    || probe.valueAt(statement.value(), point, 1).sign() == Sign.ZERO) {
                return sides;
            }
        }
    }

    private Optional<Correction> rightFigure(Map<String, Rational> point) {
        Expr link = whole.condition();
        if (!link.is(Operator.PRINTS_AS) || !point.isEmpty()) {
            return Optional.empty();
        }
        int digits = new BigDecimal(ExprPrinter.print(link.operand(1))).precision();
        Enclosure value = probe.valueAt(statement.sides().get(0), point, digits);
        Expr figure = Parser.parse(Text.of(value.real().decimal()), study.vocabulary());
        return Optional.of(new Correction(
                        Optional.empty(),
                        Expr.of(Operator.PRINTS_AS, statement.sides().get(0), figure),
                        List.of()))
                .filter(correction -> value.imaginary().isEmpty());
    }
}
