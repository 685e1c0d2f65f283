package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Minors;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.shortform.Ratio;

/** Guesses at the numbers whose powers make up a distribution. A guess needs no justification, but each brings the conditions that keep it below 1. */
final class Bases {
    private static final int INTERIOR = 3;

    /** A number between −1 and 1 that is a root of an equation in a symbol. */
    record Root(Formula value, Formula equation) {
        /**
         * This root as one that is worth a name: a radical that is alone between −1 and 1.
         *
         * @param decay whether it is the base of the distribution's powers
         */
        Optional<Ratio> named(FormulaField field, Atom symbol, boolean decay) {
            Polynomial<Formula> polynomial = field.in(symbol, equation.numerator());
            return Optional.of(new Ratio(value, polynomial, 1, decay))
                    .filter(ratio ->
                            ratio.atom().filter(atom -> atom.is(Operator.SQRT)).isPresent())
                    .filter(ratio -> field.sign(field.multiply(polynomial.at(field.one()), polynomial.at(field.of(-1))))
                            == Sign.NEGATIVE);
        }
    }

    private final Symbols symbols;
    private final FormulaField field;
    private final Lattice lattice;
    private final Map<String, Rational> stable;
    private final Atom r;
    private final Map<String, Formula> guessed = new HashMap<>();
    private final List<Formula> conditions = new ArrayList<>();
    private final Set<Root> roots = new LinkedHashSet<>();
    private final Map<Atom, Formula> eliminated = new HashMap<>();

    /** @param stable values of the symbols for which there is a steady state */
    Bases(Symbols symbols, Map<String, Rational> stable) {
        this.symbols = symbols;
        this.stable = stable;
        field = symbols.field();
        lattice = symbols.lattice();
        r = field.fresh("#base", Sign.POSITIVE, false);
        if (lattice.coordinates().size() > 1) {
            guessIndependentQueues();
        }
    }

    /** The symbol of the equations. */
    Atom symbol() {
        return r;
    }

    /** What must be positive. */
    List<Formula> conditions() {
        return conditions;
    }

    List<Root> roots() {
        return List.copyOf(roots);
    }

    /** The base of each unbounded coordinate, where there are several coordinates. */
    Map<String, Formula> guessed() {
        return guessed;
    }

    /** A formula in which the roots' equations have been used. */
    Formula tidy(Formula formula) {
        return field.relations().reduce(field.substitute(formula, eliminated));
    }

    /** A point well inside a polyhedron. */
    private static ToLongFunction<String> inside(Polyhedron polyhedron) {
        Cone widest = polyhedron
                .cones()
                .limit(Unknowns.THIN)
                .max(Comparator.comparingInt(cone -> cone.parameters().size()))
                .orElseThrow();
        return name -> Affine.of(name).substitute(widest.point()).at(parameter -> INTERIOR);
    }

    /** If the unbounded coordinates were independent and geometric, the mean drift of each would be zero for these ratios. */
    private void guessIndependentQueues() {
        List<String> endless =
                lattice.coordinates().stream().filter(lattice::isEndless).toList();
        Map<String, Formula> ratios = endless.stream()
                .collect(Collectors.toMap(
                        name -> name, name -> Formula.of(field.fresh("#ratio" + name, Sign.POSITIVE, false))));
        Formula distribution = endless.stream()
                .map(name -> field.multiply(
                        field.subtract(field.one(), requireNonNull(ratios.get(name))),
                        field.power(requireNonNull(ratios.get(name)), symbols.of(name))))
                .reduce(field.one(), field::multiply);

        Map<Atom, Formula> solved = new HashMap<>();
        List<Formula> drifts = new ArrayList<>();
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            int own = phase;
            ToLongFunction<String> point = inside(lattice.phases().get(phase));
            for (String name : endless) {
                drifts.add(field.sum(lattice.from(phase).stream()
                        .filter(step -> step.rate().span().isEmpty())
                        .flatMap(step -> symbols.sum(
                                new Term(
                                        own,
                                        step.polyhedron(),
                                        field.multiply(
                                                distribution,
                                                field.multiply(symbols.of(step.rate()), symbols.of(step.shift(name))))),
                                endless,
                                ratio -> {}))
                        .filter(part -> part.polyhedron().contains(point))
                        .map(Term::value)
                        .toList()));
            }
        }
        for (int round = 0; round < endless.size(); round++) {
            for (Formula drift : drifts) {
                Formula rest = field.substitute(drift, solved);
                Stream<Formula> factors = field.isZero(rest)
                        ? Stream.of()
                        : field.factors(rest.numerator()).powers().keySet().stream()
                                .map(Formula::of)
                                .filter(factor -> factor.atoms().size() > 1
                                        || factor.numerator().size() > 1);
                factors.flatMap(factor -> ratios.values().stream()
                                .map(ratio -> ratio.atoms().first())
                                .sorted()
                                .filter(atom -> factor.numerator().degree(atom) == 1)
                                .map(atom -> Map.entry(
                                        atom,
                                        field.roots(field.in(atom, factor.numerator())
                                                        .monic())
                                                .get(0))))
                        .filter(value -> !value.getValue().equals(field.one()) && !field.isZero(value.getValue()))
                        .findFirst()
                        .ifPresent(value -> {
                            solved.replaceAll((atom, earlier) ->
                                    field.substitute(earlier, Map.of(value.getKey(), value.getValue())));
                            solved.put(value.getKey(), value.getValue());
                        });
            }
        }
        for (String name : endless) {
            Formula ratio = field.substitute(requireNonNull(ratios.get(name)), solved);
            if (solved.size() < endless.size()
                    || !ratio.isRationalInSymbols()
                    || symbols.dependsOnState(ratio)
                    || !keeps(List.of(ratio, field.subtract(field.one(), ratio)))) {
                throw new UndecidedException("no product form was found");
            }
            guessed.put(name, ratio);
        }
    }

    /** Whether some formulas are positive for the stable values. If so, that becomes a condition. */
    private boolean keeps(List<Formula> positive) {
        return positive.stream().allMatch(value -> Valuation.signAt(stable, value) == Sign.POSITIVE)
                && conditions.addAll(positive);
    }

    /** The factors of the determinant that must vanish if the powers of r are to meet the balance equations inside a region. */
    private Map<AtomPolynomial, Integer> characteristic(Polyhedron region, String coordinate) {
        ToLongFunction<String> point = inside(region);
        List<Integer> phases = IntStream.range(0, lattice.phases().size())
                .filter(phase -> lattice.phases().get(phase).contains(point))
                .boxed()
                .toList();
        boolean endless = lattice.isEndless(region, Affine.of(coordinate));
        List<List<Formula>> matrix = Vectors.map(
                phases,
                from -> Vectors.map(
                        phases,
                        to -> field.sum(lattice.from(from).stream()
                                .filter(step -> step.polyhedron().contains(point))
                                .map(step -> {
                                    Formula gain = step.to() == to
                                                    && step.isTranslation()
                                                    && (endless
                                                            || step.shift(coordinate)
                                                                    .isConstant())
                                            ? gain(step, coordinate)
                                            : field.zero();
                                    return from.equals(to)
                                            ? field.subtract(
                                                    gain,
                                                    symbols.part(step.rate()).value())
                                            : gain;
                                })
                                .toList())));
        Formula determinant = Minors.determinant(field, matrix);
        if (field.isZero(determinant) || symbols.dependsOnState(determinant)) {
            throw new UndecidedException("the rates depend on the state");
        }
        return field.factors(determinant.numerator()).powers();
    }

    /** The flow into a state by one step, over that state's probability. A family is summed as though it never ended. */
    private Formula gain(Step step, String coordinate) {
        Formula flow = lattice.coordinates().stream()
                .map(name -> field.power(
                        name.equals(coordinate) ? Formula.of(r) : guessed.getOrDefault(name, field.one()),
                        symbols.of(step.shift(name).negate())))
                .reduce(symbols.of(step.rate()), field::multiply);
        return step.rate()
                .span()
                .map(span -> symbols.sum(
                        flow,
                        new Piece.Span(
                                span.index(),
                                span.low(),
                                span.high().filter(high -> Collections.disjoint(high.names(), lattice.coordinates()))),
                        ratio -> {}))
                .orElse(flow);
    }

    /** The bases for one coordinate in a region, each with its multiplicity. Where it has no end, only those inside the unit circle. */
    Map<Formula, Integer> of(Polyhedron region, String coordinate) {
        boolean endless = lattice.isEndless(region, Affine.of(coordinate));
        if (endless && guessed.containsKey(coordinate)) {
            return Map.of(requireNonNull(guessed.get(coordinate)), 1);
        }
        Map<Formula, Integer> bases = new LinkedHashMap<>();
        characteristic(region, coordinate).forEach((factor, multiplicity) -> {
            if (Formula.of(factor).symbols().contains(r) && factor.size() > 1) {
                (endless
                                ? inner(Formula.of(factor))
                                : explicit(Formula.of(factor)).orElse(List.of()))
                        .forEach(root -> bases.put(root, multiplicity));
            }
        });
        return bases;
    }

    private Optional<List<Formula>> explicit(Formula equation) {
        return Optional.of(equation)
                .filter(polynomial -> polynomial.isRationalInSymbols()
                        && polynomial.numerator().degree(r) <= 2)
                .map(polynomial ->
                        field.roots(field.in(r, polynomial.numerator()).monic()));
    }

    /** A root between 0 and 1 at which the sign changes; or else all the roots, if they are two at most and lie inside (Schur and Cohn). */
    private List<Formula> inner(Formula factor) {
        Formula start = field.replace(factor, r, field.zero());
        Formula equation = Valuation.signAt(stable, start) == Sign.NEGATIVE ? field.negate(factor) : factor;
        Formula end = field.replace(equation, r, field.one());
        Formula below = field.isZero(end)
                ? field.replace(field.calculus().derivative(equation, r), r, field.one())
                : field.negate(end);
        List<Formula> found;
        if (keeps(List.of(field.replace(equation, r, field.zero()), below))) {
            found = List.of(explicit(equation)
                    .flatMap(both -> both.stream()
                            .filter(root ->
                                    Valuation.signAt(stable, field.multiply(root, field.subtract(field.one(), root)))
                                            == Sign.POSITIVE)
                            .findFirst())
                    .filter(root -> equation.numerator().degree(r) == 1
                            || keeps(List.of(field.multiply(
                                    field.in(r, equation.numerator()).leading(),
                                    field.of(
                                            Valuation.signAt(
                                                                    stable,
                                                                    field.in(r, equation.numerator())
                                                                            .leading())
                                                            == Sign.NEGATIVE
                                                    ? -1
                                                    : 1)))))
                    .orElseGet(() -> implicit(equation)));
        } else {
            found = explicit(equation)
                    .filter(all -> {
                        Polynomial<Formula> monic =
                                field.in(r, equation.numerator()).monic();
                        return keeps(List.of(
                                monic.at(field.one()),
                                field.multiply(monic.at(field.of(-1)), field.of(monic.degree() == 1 ? -1 : 1)),
                                field.subtract(field.one(), monic.coefficient(0))));
                    })
                    .orElse(List.of());
        }
        found.forEach(root -> roots.add(new Root(root, equation)));
        return found;
    }

    /** The zero by name. A power of it with a size in the exponent is given by its equation. */
    private Formula implicit(Formula equation) {
        // The zero exists only under the conditions, so they cannot wait until the distribution is found.
        conditions.forEach(condition -> field.assume(condition, Sign.POSITIVE));
        Formula zero = field.calculus().zero(x -> field.replace(equation, r, x), field.zero(), field.one());
        AtomPolynomial relation = field.replace(equation, r, zero).numerator();
        relation.atoms().stream()
                .filter(atom -> atom.isExponential() && relation.degree(atom) == 1)
                .findFirst()
                .ifPresent(power -> eliminated.put(
                        power, field.roots(field.in(power, relation).monic()).get(0)));
        return zero;
    }
}
