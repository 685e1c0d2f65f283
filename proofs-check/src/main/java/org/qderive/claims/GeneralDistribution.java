package org.qderive.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Model;
import org.qderive.study.Study;

/**
 * A distribution of which only names are known: b1, b2, … for its moments, and b(s) for its Laplace transform. These are not
 * independent. A proof may use what holds of every distribution, and a counterexample must be a real one.
 */
record GeneralDistribution(String letter) {
    /** In the model's language a function is defined in this argument. */
    private static final String ARGUMENT = "x";

    private static final Template TWO_POINTS = Template.of("(d exp(-(m - u) x) + u exp(-(m + d) x))/(u + d)");

    static List<GeneralDistribution> of(Study study) {
        return Vectors.map(study.model().generalDistributions(), GeneralDistribution::new);
    }

    /** The order of the highest moment that is among some symbols, or has a value. */
    private int order(Study study, Set<String> symbols) {
        return IntStream.rangeClosed(1, Model.NAMED_MOMENTS)
                .filter(k -> symbols.contains(letter + k)
                        || study.file().parameters().containsKey(letter + k))
                .max()
                .orElse(1);
    }

    private List<Formula> moments(Study study, Set<String> symbols) {
        return Vectors.of(order(study, symbols) + 1, k -> k == 0 ? study.field().one() : study.parameter(letter + k));
    }

    /** The symbols of all the moments up to the highest that is among some. */
    Stream<Atom> lowerMoments(Study study, Set<Atom> symbols) {
        return moments(study, names(symbols)).stream().flatMap(moment -> moment.symbols().stream());
    }

    private static Set<String> names(Set<Atom> symbols) {
        return symbols.stream().map(Atom::name).collect(Collectors.toSet());
    }

    private Stream<Atom> transforms(Formula formula) {
        return formula.nestedAtoms()
                .filter(atom -> atom.is(Operator.CALL)
                        && names(atom.argument(0).symbols()).equals(Set.of(letter)))
                .distinct();
    }

    /** A formula with 1 for the transform at 0. */
    Formula normalised(Formula formula, FormulaField field) {
        return field.substitute(
                formula,
                transforms(formula)
                        .filter(atom -> field.isZero(atom.argument(1)))
                        .collect(Collectors.toMap(atom -> atom, atom -> field.one())));
    }

    /** What every distribution meets: the inequality of Cauchy and Schwarz, and 1 − s·b1 &lt; b(s) &lt; 1 wherever a formula has that. */
    List<Condition> facts(Study study, Set<Atom> symbols, Formula formula) {
        FormulaField field = study.field();
        List<Formula> moments = moments(study, names(symbols));
        List<Condition> facts = new ArrayList<>();
        for (int k = 2; k < moments.size(); k++) {
            Formula margin = field.subtract(
                    field.multiply(moments.get(k), moments.get(k - 2)), field.pow(moments.get(k - 1), 2));
            facts.add(field.signs().condition(margin, Sign.NON_NEGATIVE));
        }
        for (Atom transform : transforms(formula)
                .filter(atom -> field.sign(atom.argument(1)) == Sign.POSITIVE)
                .toList()) {
            Formula rest = field.subtract(field.one(), Formula.of(transform));
            Formula tangent = field.multiply(transform.argument(1), moments.get(1));
            facts.add(field.signs().condition(rest, Sign.POSITIVE));
            facts.add(field.signs().condition(field.subtract(tangent, rest), Sign.POSITIVE));
        }
        return facts.stream().filter(fact -> !fact.value().symbols().isEmpty()).toList();
    }

    private List<Rational> momentsAt(Study study, Map<String, Rational> point) {
        Valuation valuation = new Valuation(point, 64);
        return Vectors.map(
                moments(study, point.keySet()),
                moment -> valuation.of(moment) instanceof Rational exact
                        ? exact
                        : valuation.of(moment).enclose(64).re().lower());
    }

    /**
     * Whether some distribution on the positive times is shown to have the moments of a point. It is constant, or else their two
     * Hankel matrices are positive definite (Stieltjes).
     */
    boolean existsAt(Study study, Map<String, Rational> point) {
        List<Rational> moments = momentsAt(study, point);
        return isConstant(moments)
                || (isPositiveDefinite(moments) && isPositiveDefinite(moments.subList(1, moments.size())));
    }

    private static boolean isConstant(List<Rational> moments) {
        return moments.size() > 2
                && IntStream.range(0, moments.size())
                        .allMatch(k -> moments.get(k).equals(moments.get(1).pow(k)));
    }

    /** By the pivots of Gauss's elimination. */
    private static boolean isPositiveDefinite(List<Rational> moments) {
        int size = (moments.size() + 1) / 2;
        Rational[][] hankel = new Rational[size][];
        Arrays.setAll(hankel, i -> moments.subList(i, i + size).toArray(Rational[]::new));
        for (int k = 0; k < size; k++) {
            if (hankel[k][k].signum() <= 0) {
                return false;
            }
            for (int i = k + 1; i < size; i++) {
                for (int j = k + 1; j < size; j++) {
                    hankel[i][j] = hankel[i][j].subtract(
                            hankel[i][k].multiply(hankel[k][j]).divide(hankel[k][k]));
                }
            }
        }
        return true;
    }

    /**
     * The transform of a time with at most two values and the moments of a point, at which some distribution exists. Where the
     * moments leave it open, the value that the point gives to the letter chooses it. Empty past the third moment.
     */
    Optional<Expr> transformAt(Study study, Map<String, Rational> point) {
        List<Rational> moments = momentsAt(study, point);
        Rational mean = moments.get(1);
        if (study.file().parameters().containsKey(letter)) {
            return Optional.empty();
        }
        if (isConstant(moments)) {
            return Optional.of(
                    Template.of("exp(-m x)").with(Map.of("m", Expr.of(mean), ARGUMENT, Expr.name(ARGUMENT))));
        }
        if (moments.size() > 4 || (moments.size() == 4 && !point.containsKey(letter))) {
            return Optional.empty();
        }
        // The time is m − u or m + d. Its variance is u·d, and its third central moment u·d·(d − u).
        FormulaField field = study.field();
        Rational choice = point.getOrDefault(letter, Rational.ONE);
        Rational variance = moments.size() > 2 ? moments.get(2).subtract(mean.pow(2)) : choice.multiply(mean.pow(2));
        Formula under = field.of(mean.multiply(choice).divide(choice.add(Rational.ONE)));
        if (moments.size() == 4) {
            Rational third = moments.get(3)
                    .subtract(mean.multiply(Rational.of(3).multiply(variance).add(mean.pow(2))));
            Rational half = third.divide(variance).multiply(Rational.HALF);
            under = field.subtract(field.sqrt(field.of(half.pow(2).add(variance))), field.of(half));
        }
        Formula over = field.divide(field.of(variance), under);
        Formula transform = TWO_POINTS.in(
                field, Map.of("m", field.of(mean), "u", under, "d", over, ARGUMENT, field.symbol(ARGUMENT)));
        return Optional.of(field.write(transform));
    }

    /** An expression with a definition in place of each use of the transform. */
    Expr defined(Expr expression, Expr transform) {
        Expr inner = expression.map(operand -> defined(operand, transform));
        return inner.is(Operator.CALL) && inner.operand(0).equals(Expr.name(letter))
                ? transform.substitute(Map.of(ARGUMENT, inner.operand(1)))
                : inner;
    }
}
