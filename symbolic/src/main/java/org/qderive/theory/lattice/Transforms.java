package org.qderive.theory.lattice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/**
 * The equations of the generating functions of a walk with one coordinate: the mean drift of z^n in each phase is zero. Rates that are
 * linear in n bring in the derivatives, and a reset brings in the values at 1.
 */
final class Transforms {
    private final Symbols symbols;
    private final FormulaField field;
    private final Moments moments;
    private final String level;
    private final Atom z;
    private final List<Atom> functions;
    private final List<Atom> derivatives;
    private final List<Formula> equations;

    /** @throws UndecidedException if the low states are too many, or a rate grows faster than the level */
    Transforms(Symbols symbols, Moments moments) {
        this.symbols = symbols;
        this.moments = moments;
        field = symbols.field();
        level = symbols.lattice().coordinates().get(0);
        z = field.fresh(Atom.VARIABLE, Sign.POSITIVE, false);
        int phases = symbols.lattice().phases().size();
        functions = Vectors.of(phases, phase -> field.fresh("#G" + phase, Sign.POSITIVE, false));
        derivatives = Vectors.of(phases, phase -> field.fresh("#G'" + phase, Sign.POSITIVE, false));
        equations = Vectors.of(
                phases,
                phase -> Formula.of(inFunctions(
                                moments.mean(symbols.drift(new Term(phase, Polyhedron.ALL, power(Formula.of(z))))),
                                Formula.of(z),
                                other -> List.of(Formula.of(functions.get(other)), Formula.of(derivatives.get(other))))
                        .numerator()));
    }

    /** Whether the method suits a lattice. */
    static boolean suits(Lattice lattice) {
        return lattice.coordinates().size() == 1
                && lattice.sizes().names().isEmpty()
                && lattice.steps().stream().allMatch(step -> step.damping().isEmpty())
                && lattice.steps().stream()
                        .flatMap(step -> step.rate().value().nodes())
                        .noneMatch(node -> node.is(Operator.DIVIDE)
                                && node.operand(1).freeNames().containsAll(lattice.coordinates()));
    }

    Atom variable() {
        return z;
    }

    List<Atom> functions() {
        return functions;
    }

    List<Atom> derivatives() {
        return derivatives;
    }

    /** For each phase, a form in the functions, their derivatives and the unknown means, that is zero. */
    List<Formula> equations() {
        return equations;
    }

    Formula power(Formula base) {
        return field.power(base, symbols.of(level));
    }

    /** The probability of a phase, or else of its level 0. */
    Formula valueAt(int phase, boolean one) {
        return moments.mean(
                one
                        ? List.of(new Term(phase, Polyhedron.ALL, field.one()))
                        : moments.regions(phase).stream()
                                .filter(region -> region.contains(name -> 0))
                                .map(region -> {
                                    if (region.pinned(List.of(level)).isEmpty()) {
                                        throw new UndecidedException("level 0 is not among the unknowns");
                                    }
                                    return new Term(phase, region, field.one());
                                })
                                .toList());
    }

    /**
     * A form in which each mean of n^k·x^n over the high levels has been written through the generating function.
     *
     * @param atPoint for a phase, that function and its first derivatives at x
     */
    Formula inFunctions(Formula form, Formula x, IntFunction<List<Formula>> atPoint) {
        Map<Atom, Formula> values = new HashMap<>();
        Atom n = symbols.atom(level);
        for (Atom atom : form.atoms()) {
            moments.meaning(atom)
                    .filter(unknown -> unknown.region().pinned(List.of(level)).isEmpty())
                    .ifPresent(unknown -> {
                        Formula monomial = field.divide(unknown.function(), power(x));
                        if (monomial.isRationalInSymbols()) {
                            int degree = monomial.numerator().degree(n);
                            List<Formula> known = atPoint.apply(unknown.phase());
                            if (degree >= known.size()
                                    || moments.regions(unknown.phase()).stream()
                                                    .filter(region -> region.pinned(List.of(level))
                                                            .isEmpty())
                                                    .count()
                                            > 1) {
                                throw new UndecidedException(
                                        "the rates are not linear in the level, or the low states are too many");
                            }
                            Formula low = moments.mean(moments.regions(unknown.phase()).stream()
                                    .filter(region -> !region.equals(unknown.region()))
                                    .map(region -> new Term(unknown.phase(), region, unknown.function()))
                                    .toList());
                            values.put(
                                    atom, field.subtract(field.multiply(field.pow(x, degree), known.get(degree)), low));
                        }
                    });
        }
        return field.substitute(form, values);
    }
}
