package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/** A lattice whose coordinates and indices are symbols, and the sums over them. */
record Symbols(FormulaField field, Lattice lattice, Evaluator<Formula> names) {
    /** The mark of a coordinate of the state that a step leaves, where the plain name belongs to the state that it enters. */
    static final String SOURCE = "'";

    private boolean varies(String name) {
        return name.endsWith(SOURCE)
                || lattice.coordinates().contains(name)
                || lattice.rules().rules().stream()
                        .anyMatch(rule -> rule.family()
                                .filter(family -> family.index().equals(name))
                                .isPresent());
    }

    /** The same lattice, with the further names of a question. */
    Symbols in(Evaluator<Formula> others) {
        return new Symbols(field, lattice, others);
    }

    /** An expression in the variables, as terms that have no cases. */
    List<Term> terms(Expr expression) {
        return Vectors.map(lattice.pieces(expression, names), this::part);
    }

    /** The greatest degree of some terms in the coordinates. */
    int degree(List<Term> terms) {
        return terms.stream()
                .flatMap(term -> term.value().numerator().terms().stream())
                .mapToInt(monomial -> lattice.coordinates().stream()
                        .mapToInt(name -> monomial.power(atom(name)))
                        .sum())
                .max()
                .orElse(0);
    }

    /** Whether the polyhedra of some terms are bounded by the coordinates and the sizes alone, and by no name of a question. */
    boolean isFixed(List<Term> terms) {
        return terms.stream()
                .flatMap(term -> term.polyhedron().names().stream())
                .allMatch(name -> lattice.coordinates().contains(name)
                        || lattice.sizes().names().contains(name));
    }

    Atom atom(String name) {
        return of(name).atoms().first();
    }

    Formula of(String name) {
        return varies(name) ? field.wholeSymbol(name) : names.value(Expr.name(name));
    }

    Formula of(Affine form) {
        return form.in(field, this::of);
    }

    /** The value of a piece, for one value of its index. */
    Formula of(Piece piece) {
        Evaluator<Formula> evaluator = names;
        for (String name : Stream.concat(lattice.coordinates().stream(), piece.span().map(Piece.Span::index).stream())
                .toList()) {
            evaluator = evaluator.with(name, field.wholeSymbol(name));
        }
        return evaluator.value(piece.value());
    }

    Formula monomial(List<String> factors) {
        return factors.stream().map(this::of).reduce(field.one(), field::multiply);
    }

    boolean dependsOnState(Atom atom) {
        return lattice.coordinates().stream().anyMatch(name -> atom.symbols().contains(atom(name)));
    }

    boolean dependsOnState(Formula formula) {
        return formula.atoms().stream().anyMatch(this::dependsOnState);
    }

    /** A formula with forms in place of some names, all at once. A name that stands for more than one symbol stays. */
    Formula at(Formula formula, Map<String, Affine> values) {
        Map<Atom, Formula> changes = new HashMap<>();
        values.forEach((name, value) -> {
            if (!of(name).atoms().isEmpty()
                    && of(name).equals(Formula.of(atom(name)))
                    && !value.equals(Affine.of(name))) {
                changes.put(atom(name), of(value));
            }
        });
        return field.laws().replace(formula, changes);
    }

    /**
     * A formula as a sum of products of the coordinates and of powers with them in the exponent, each with its coefficient.
     *
     * @throws UndecidedException if a coordinate is left in a denominator
     */
    Map<Formula, Formula> modes(Formula formula) {
        Map<Formula, Formula> modes = Terms.groupedBy(field, formula, this::dependsOnState);
        if (modes.values().stream().anyMatch(this::dependsOnState)) {
            throw new UndecidedException("a function of the state is no polynomial times powers");
        }
        return modes;
    }

    /** A piece, summed over its index. */
    Term part(Piece piece) {
        return new Term(
                piece.phase(),
                piece.polyhedron(),
                piece.span()
                        .map(span -> sum(of(piece), span, this::requireInside))
                        .orElse(of(piece)));
    }

    /** Makes it a proviso that the powers of a ratio can be summed. */
    void requireInside(Formula ratio) {
        Formula size = field.sign(ratio).implies(Sign.NON_NEGATIVE)
                ? ratio
                : field.squaredModulus(ratio).orElse(field.multiply(ratio, ratio));
        if (!field.sums().isInsideUnitDisk(ratio)
                && !field.definedWhere(field.subtract(field.one(), size), Sign.POSITIVE)) {
            throw new NoResultException(
                    "the mean is an infinite sum that diverges: its terms grow by the factor " + field.describe(ratio));
        }
    }

    /**
     * The sum of a polynomial times powers over a span. A ratio that can be 1 without being so plainly leaves a pole there.
     *
     * @param endless is told the ratio of each geometric series that has no end
     */
    Formula sum(Formula term, Piece.Span span, Consumer<Formula> endless) {
        Atom index = field.wholeSymbol(span.index()).atoms().first();
        Formula k = Formula.of(index);
        Formula total = field.zero();
        for (Map.Entry<Formula, Formula> mode : Terms.groupedBy(
                        field,
                        term,
                        atom -> !atom.equals(index) && atom.symbols().contains(index))
                .entrySet()) {
            Formula ratio = field.divide(field.replace(mode.getKey(), index, field.add(k, field.one())), mode.getKey());
            if (Stream.of(ratio, Formula.of(mode.getValue().denominator()))
                    .anyMatch(part -> part.symbols().contains(index))) {
                throw new UndecidedException("a sum over the states has no closed form");
            }
            Polynomial<Formula> weight = field.in(index, mode.getValue().numerator())
                    .scale(field.reciprocal(Formula.of(mode.getValue().denominator())));
            MultivariatePolynomial<Formula> tail = IntStream.rangeClosed(0, weight.degree())
                    .mapToObj(power -> MultivariatePolynomial.monomial(
                            field, Collections.nCopies(power, span.index()), weight.coefficient(power)))
                    .reduce(MultivariatePolynomial::add)
                    .orElseThrow()
                    .tail(span.index(), ratio);
            Function<Affine, Formula> from =
                    first -> field.multiply(tail.at(name -> of(first)), field.replace(mode.getKey(), index, of(first)));
            if (span.high().isEmpty()) {
                endless.accept(ratio);
            }
            total = field.add(
                    total,
                    field.subtract(
                            from.apply(span.low()),
                            span.high().map(high -> from.apply(high.plus(1))).orElse(field.zero())));
        }
        return total;
    }

    /** A part, summed over some names. What is left depends on the other names, and may take several forms. */
    Stream<Term> sum(Term part, List<String> over, Consumer<Formula> endless) {
        if (over.isEmpty() || field.isZero(part.value())) {
            return Stream.of(part).filter(rest -> !field.isZero(rest.value()));
        }
        String name = over.get(over.size() - 1);
        return part.polyhedron().fibres(name).stream()
                .flatMap(fibre -> sum(
                        new Term(
                                part.phase(),
                                fibre.shadow(),
                                fibre.high().equals(Optional.of(fibre.low()))
                                        ? at(part.value(), Map.of(name, fibre.low()))
                                        : sum(part.value(), new Piece.Span(name, fibre.low(), fibre.high()), endless)),
                        over.subList(0, over.size() - 1),
                        endless));
    }

    /** The rate at which a part is expected to change, as parts of the states from which it does. */
    List<Term> drift(Term function) {
        List<Term> parts = new ArrayList<>();
        for (Step step : lattice.steps()) {
            List<String> index =
                    step.rate().span().map(Piece.Span::index).stream().toList();
            BiConsumer<Polyhedron, Formula> add = (polyhedron, change) -> Stream.of(
                            step.rate().withIndex().and(polyhedron))
                    .filter(where -> !where.isEmpty())
                    .flatMap(where -> sum(
                            new Term(step.from(), where, field.multiply(of(step.rate()), change)), index, ratio -> {}))
                    .forEach(parts::add);
            if (step.to() == function.phase()) {
                add.accept(function.polyhedron().substitute(step.target()), at(function.value(), step.target()));
            }
            if (step.from() == function.phase()) {
                add.accept(function.polyhedron(), field.negate(function.value()));
            }
        }
        return parts;
    }

    /** The sum of the parts that hold a region of a phase. None may hold only some of it. */
    Formula total(List<Term> parts, int phase, Polyhedron region) {
        return field.sum(parts.stream()
                .filter(part ->
                        part.phase() == phase && !region.and(part.polyhedron()).isEmpty())
                .map(Term::value)
                .toList());
    }

    /** The same lattice with each parameter as a letter, whatever its value. That serves for printing only. */
    Symbols inLetters() {
        return new Symbols(
                field,
                lattice,
                new Evaluator<>(field, name -> lattice.sizes().names().contains(name) ? of(name) : field.symbol(name)));
    }
}
