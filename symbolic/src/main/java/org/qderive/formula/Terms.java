package org.qderive.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** Sorts the terms of a formula by their products of some atoms, such as the powers ρ^m. */
public final class Terms {
    private Terms() {}

    /** The formula as a sum of key × value, where each key is a product of integer powers of the chosen atoms. */
    public static Map<Formula, Formula> groupedBy(FormulaField field, Formula formula, Predicate<Atom> chosen) {
        Formula below = field.one();
        for (Map.Entry<AtomPolynomial, Integer> factor :
                formula.denominator().obviousFactors().powers().entrySet()) {
            if (factor.getKey().size() == 1
                    && chosen.test(factor.getKey().atoms().get(0))) {
                below = field.multiply(below, field.pow(Formula.of(factor.getKey()), factor.getValue()));
            }
        }
        Map<NavigableMap<Atom, Integer>, List<AtomPolynomial.Term>> groups = new LinkedHashMap<>();
        for (AtomPolynomial.Term term : formula.numerator().terms()) {
            NavigableMap<Atom, Integer> key = new TreeMap<>(term.powers());
            NavigableMap<Atom, Integer> rest = new TreeMap<>(term.powers());
            key.keySet().removeIf(chosen.negate());
            rest.keySet().removeIf(chosen);
            groups.computeIfAbsent(key, same -> new ArrayList<>())
                    .add(new AtomPolynomial.Term(term.coefficient(), rest));
        }
        Formula scale = field.multiply(below, field.reciprocal(Formula.of(formula.denominator())));
        Map<Formula, Formula> parts = new LinkedHashMap<>();
        for (Map.Entry<NavigableMap<Atom, Integer>, List<AtomPolynomial.Term>> group : groups.entrySet()) {
            parts.put(
                    field.multiply(
                            Formula.of(new AtomPolynomial.Term(BigInteger.ONE, group.getKey())),
                            field.reciprocal(below)),
                    field.multiply(Formula.of(AtomPolynomial.of(group.getValue())), scale));
        }
        return parts;
    }

    /** Factors that might be put in front of a sum with these coefficients: all that they share, and the plainest of them. */
    public static List<Formula> commonFactors(FormulaField field, List<Formula> coefficients) {
        return field.allowance()
                .attempt(Allowance.SMALL, () -> {
                    Formula below = coefficients.stream()
                            .map(c -> Formula.of(c.denominator()))
                            .reduce((a, b) -> field.multiply(
                                    a, field.multiply(b, field.reciprocal(field.commonFactor(List.of(a, b))))))
                            .orElseThrow();
                    return Stream.of(
                                    field.multiply(field.commonFactor(coefficients), field.reciprocal(below)),
                                    coefficients.stream()
                                            .min(Comparator.comparingInt(Formula::size))
                                            .orElseThrow())
                            .filter(Formula::isRationalInSymbols)
                            .map(common -> field.region().signAtSample(common) == Sign.NEGATIVE
                                    ? field.negate(common)
                                    : common)
                            .toList();
                })
                .orElse(List.of());
    }
}
