package org.qderive.shortform;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;

/** Writes a quotient as a sum of terms with smaller denominators, where that is shorter and adds no pole. */
final class PartialFractions {
    private static final int SIZE_LIMIT = 120;

    /** A term, and what it leaves of a formula. */
    private record Split(Formula term, Formula rest) {}

    private final FormulaField field;
    private final FormulaWriter writer;
    private final Map<Formula, Expr> written = new HashMap<>();

    PartialFractions(FormulaField field, FormulaWriter writer) {
        this.field = field;
        this.writer = writer;
    }

    Expr write(Formula formula) {
        Expr known = written.get(formula);
        if (known == null) {
            known = writer.write(formula);
            Optional<Split> split = formula.isRationalInSymbols() && formula.size() <= SIZE_LIMIT
                    ? principalParts(formula)
                            .min(Comparator.comparingInt(parts -> parts.term.size() + parts.rest.size()))
                    : Optional.empty();
            if (split.isPresent()) {
                known = Phrasing.shorter(
                        known,
                        Phrasing.positivesFirst(List.of(writer.write(split.get().term), write(split.get().rest))));
            }
            written.put(formula, known);
        }
        return known;
    }

    /** For each factor below that is linear in a symbol, the leading term of the pole; and its like that vanishes with the symbol. */
    private Stream<Split> principalParts(Formula formula) {
        Rewriting rewriting = new Rewriting(field);
        Map<AtomPolynomial, Integer> factors =
                field.cheapFactors(formula.denominator()).powers();
        return factors.entrySet().stream()
                .filter(power -> power.getKey().size() > 1 && factors.size() > 1)
                .flatMap(power -> {
                    Formula below = field.pow(Formula.of(power.getKey()), power.getValue());
                    Formula residue = field.multiply(formula, below);
                    return power.getKey().atoms().stream()
                            .flatMap(symbol -> rewriting.solve(Formula.of(power.getKey()), symbol).stream()
                                    .flatMap(pole -> {
                                        Formula part = field.multiply(
                                                field.substitute(residue, Map.of(symbol, pole)),
                                                field.reciprocal(below));
                                        return Stream.of(
                                                part,
                                                field.multiply(
                                                        part,
                                                        field.multiply(Formula.of(symbol), field.reciprocal(pole))));
                                    }));
                })
                .distinct()
                .filter(part -> field.multiply(Formula.of(formula.denominator()), part)
                        .denominator()
                        .atoms()
                        .isEmpty())
                .map(part -> new Split(part, field.subtract(formula, part)))
                .filter(split -> split.rest.denominator().totalDegree()
                        < formula.denominator().totalDegree());
    }
}
