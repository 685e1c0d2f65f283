package org.qderive.theory.queue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.OwnLetters;
import org.qderive.exposition.Statements;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.PolynomialMatrix;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.work.Allowance;

/** The balance equations and generating functions of a model that is written as rules, as a paper has them. */
record ScalarSections(
        Author author, Statements statements, FormulaField field, ScalarBalance balance, OwnLetters letters) {
    private static final Expr Z = Expr.name("z");

    Document.Reference balanceEquations() {
        author.section("Balance equations");
        author.say(
                "Let {} be the steady-state probability of a state. The flow out of each state that recurs equals the flow into it:",
                letters.probability(letters.level(), letters.anyPhase()));
        List<ScalarBalance.Region> regions = balance.regions();
        return Vectors.of(
                        regions.size(),
                        k -> author.display(equation(regions.get(k)), k + 1 < regions.size() ? "," : "."))
                .get(0);
    }

    private Box equation(ScalarBalance.Region region) {
        boolean single = region.last().equals(Optional.of(region.first()));
        LongFunction<Expr> customers = step -> single
                ? Expr.of(region.first() + step)
                : step == 0 ? letters.level() : Expr.sum(List.of(letters.level(), Expr.of(step)));
        Map<Expr, Formula> inflow = new LinkedHashMap<>();
        region.equation()
                .inflow()
                .forEach((source, rate) -> inflow.put(
                        letters.probability(customers.apply(source.customers()), letters.phase(source.phase())), rate));
        Box equation = author.equality(
                statements.combination(Map.of(
                        letters.probability(customers.apply(0), letters.phase(region.phase())),
                        region.equation().leaving())),
                statements.combination(inflow));
        Box level = author.set(letters.level());
        Box first = author.set(Expr.of(region.first()));
        Box range = region.last()
                .map(last -> Box.related(Box.related(first, "≤", level), "≤", author.set(Expr.of(last))))
                .orElse(Box.related(level, "≥", first));
        return single ? equation : Box.list(List.of(equation, range));
    }

    /** Returns the matrix form of the system, or its only equation. */
    Document.Reference generatingFunctions() {
        List<Integer> phases = balance.highPhases();
        author.section(phases.size() == 1 ? "The generating function" : "Generating functions");
        author.say(
                "Put {}, summed over all {}. Weighting each balance equation by {} and summing"
                        + (phases.size() == 1 ? "" : " within each phase")
                        + " gives, after multiplying by a power of $z$,",
                Box.related(
                        author.set(letters.transform(letters.anyPhase(), Z)),
                        "=",
                        Box.row(
                                new Box.Glyph(Box.Role.BIG, "∑"),
                                Typesetter.TIMES,
                                author.set(Expr.product(List.of(
                                        letters.probability(letters.level(), letters.anyPhase()),
                                        Expr.of(Operator.POWER, Z, letters.level())))))),
                letters.level(),
                Expr.of(Operator.POWER, Z, letters.level()));
        List<Document.Reference> rows =
                Vectors.of(phases.size(), row -> author.display(row(row), row + 1 < phases.size() ? "," : "."));
        Optional<Box> matrix = statements.polynomials().pencil(phases.size(), this::transposedKernel);
        if (phases.size() == 1) {
            author.say("We call the coefficient on the left $A(z)$.");
        } else if (matrix.isPresent()) {
            statements.display(
                    "The coefficients on the left form the matrix",
                    List.of(Box.related(author.math("A(z)"), "=", matrix.get())));
        } else {
            author.say("The coefficients on the left form a matrix $A(z)$.");
        }
        return rows.get(0);
    }

    private List<List<Polynomial<Formula>>> transposedKernel() {
        List<Integer> phases = balance.highPhases();
        return Vectors.map(phases, phase -> Vectors.of(phases.size(), row -> balance.kernel(row, phase)));
    }

    private Box row(int row) {
        Map<Expr, Polynomial<Formula>> left = new LinkedHashMap<>();
        balance.highPhases()
                .forEach(phase -> left.put(letters.transform(letters.phase(phase), Z), balance.kernel(row, phase)));
        Map<Expr, Polynomial<Formula>> right = new LinkedHashMap<>();
        balance.boundary(row)
                .forEach((state, coefficient) -> right.put(
                        letters.probability(Expr.of(state.customers()), letters.phase(state.phase())), coefficient));
        return author.equality(combination(left), combination(right));
    }

    private Expr combination(Map<Expr, Polynomial<Formula>> coefficients) {
        Formula z = field.symbol(Atom.VARIABLE);
        return Phrasing.positivesFirst(coefficients.entrySet().stream()
                .filter(term -> !term.getValue().isZero())
                .map(term -> Phrasing.times(field.write(term.getValue().at(z)), term.getKey()))
                .toList());
    }

    /** The roots of the model's own kernel, for moves of several customers. */
    void kernelRoots(boolean irreducible) {
        int size = balance.highPhases().size();
        author.section("The roots");
        author.say(
                size == 1
                        ? "Since $A(1) = 0$, we have $A(z) = (z - 1) Q(z)$ for a polynomial $Q(z)$."
                        : "The columns of $A(1)$ sum to zero, so $abs(A(z)) = (z - 1) Q(z)$ for a polynomial $Q(z)$.");
        field.allowance()
                .attempt(
                        Allowance.FULL / 2,
                        () -> new PolynomialMatrix(field, transposedKernel())
                                .determinant()
                                .quotient(Polynomial.vanishingAt(field, field.one())))
                .ifPresent(reduced -> statements.display(
                        "It is",
                        List.of(Box.related(
                                author.math("Q(z)"),
                                "=",
                                statements.polynomials().polynomial(reduced)))));
        int inside = IntStream.range(0, size).map(balance::shift).sum() - 1;
        if (irreducible) {
            author.say(
                    "By Rouché's theorem a stable queue has {} of $Q(z)$ in the closed unit disk"
                            + (inside > 1 ? ", counted with multiplicity." : "."),
                    Statements.count(inside, "root"));
        }
        if (inside > 0) {
            author.say("A generating function is bounded in that disk, so "
                    + (size == 1 ? "the right side" : "each numerator in Cramer's rule")
                    + " must vanish at each root there, as often as $Q(z)$ does.");
        }
        author.say(
                "With the balance equations of the lowest states and the total probability, that fixes the probabilities on the right.");
    }
}
