package org.qderive.theory.queue;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.InLevel;
import org.qderive.family.queue.Level;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/**
 * Turns a mode of levels that each span b numbers of customers into a mode of the numbers themselves. That needs an r
 * whose b-th power is the mode's ratio, and for which the weight at offset o is w(j + o/b)·r^o, where w is that at offset 0.
 *
 * @param states those of one level
 * @param span b
 */
record Ungrouping(FormulaField field, List<Level.State> states, int span) {
    /**
     * @param shape the mode's weights, or any that are proved to be a multiple of them
     * @throws UndecidedException if there is no such r, as when only even numbers of customers occur
     */
    InLevel.Mode<Formula> of(InLevel.Mode<Formula> mode, List<Polynomial<Formula>> shape) {
        int phase = IntStream.range(0, states.size())
                .filter(i ->
                        !shape.get(i).isZero() && field.isNonZero(shape.get(i).leading()))
                .map(i -> states.get(i).phase())
                .findFirst()
                .orElseThrow(this::noFormula);
        Polynomial<Formula> first = weight(shape, 0, phase);
        Polynomial<Formula> second = weight(shape, 1, phase);
        if (first.isZero() || second.isZero() || !field.isNonZero(first.leading())) {
            throw noFormula();
        }
        Formula ratio = field.relations().rationalise(field.divide(second.leading(), first.leading()), atom -> true);
        if (!isZero(field.subtract(field.pow(ratio, span), mode.ratio())) || !fallsBy(ratio, shape)) {
            throw noFormula();
        }

        field.declareInsideUnitDisk(ratio);
        Polynomial<Formula> levels = Polynomial.of(field, List.of(field.zero(), field.of(Rational.of(1, span))));
        return new InLevel.Mode<>(
                ratio,
                Vectors.of(
                        states.size(),
                        i -> states.get(i).offset() == 0 ? mode.weights().get(i).compose(levels) : zero()));
    }

    private boolean fallsBy(Formula ratio, List<Polynomial<Formula>> shape) {
        return states.stream()
                .map(Level.State::phase)
                .distinct()
                .flatMap(phase -> IntStream.range(1, span)
                        .mapToObj(offset -> weight(shape, 0, phase)
                                .compose(Polynomial.vanishingAt(field, field.of(Rational.of(-offset, span))))
                                .scale(field.pow(ratio, offset))
                                .subtract(weight(shape, offset, phase))))
                .flatMap(difference -> difference.coefficients().stream())
                .allMatch(this::isZero);
    }

    private Polynomial<Formula> weight(List<Polynomial<Formula>> weights, int offset, int phase) {
        int state = states.indexOf(new Level.State(offset, phase));
        return state < 0 ? zero() : weights.get(state);
    }

    private Polynomial<Formula> zero() {
        return Polynomial.of(field, List.of());
    }

    private boolean isZero(Formula value) {
        return field.relations().proveZero(value).isPresent();
    }

    private UndecidedException noFormula() {
        return new UndecidedException(
                "no one formula was found for all numbers of customers, since the distribution may depend on their remainder modulo "
                        + span + ". Ask for G(z), or for a level that is a number");
    }
}
