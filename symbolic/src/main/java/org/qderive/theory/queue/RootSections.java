package org.qderive.theory.queue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Statements;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.solver.CertifiedQueue;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Factored;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.roots.Root;
import org.qderive.math.roots.RootSet;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The middle of a queue's derivation: the determinant, its roots, and the equations that they give. */
final class RootSections {
    static final List<Signature> SYMBOLS = List.of(
            Signature.of("A(z)", "the matrix of the system"),
            Signature.of("S(k,z)", "a member of the Sturm sequence").written("S", 1),
            Signature.of("V(z)", "the number of changes of sign"));

    private static final int TABULATED_PHASES = 12;
    private static final int DECIMALS = 5;

    private final Author author;
    private final Statements statements;
    private final FormulaField field;
    private final ExactQueue queue;
    private final Optional<CertifiedQueue> certified;
    private final List<Expr> unknowns;
    private final int n;

    /** @param unknowns the probabilities of the highest level of the boundary */
    RootSections(Author author, Statements statements, Study study, QueueSolver solver, List<Expr> unknowns) {
        this.author = author;
        this.statements = statements;
        field = study.field();
        queue = solver.queue();
        certified = solver.certified();
        this.unknowns = unknowns;
        n = unknowns.size();
    }

    /** Returns whether the roots can be discussed, which for symbols needs the factors of Q. */
    boolean determinant() {
        author.section("The determinant");
        author.say("The columns of $A(1)$ sum to zero, so $abs(A(z)) = (z - 1) Q(z)$ for a polynomial $Q(z)$.");
        Optional<Polynomial<Formula>> reduced = queue.load().isPresent()
                ? field.allowance().attempt(Allowance.FULL / 4, queue.pencil()::reduced)
                : Optional.of(field.allowance().within(Allowance.FULL, queue.pencil()::reduced));
        if (reduced.isEmpty()) {
            author.say("It is too large to expand here, and the solution below does not need it.");
            return false;
        }
        Optional<Factored> factored = field.allowance().attempt(Allowance.FULL, queue.pencil()::factored);
        boolean splits = factored.filter(form ->
                        form.powers().values().stream().mapToInt(power -> power).sum() > 1)
                .isPresent();
        author.say("Expanding the determinant exactly,");
        author.display(
                Box.related(
                        author.math("Q(z)"),
                        "=",
                        splits
                                ? statements.polynomials().product(factored.orElseThrow(), "z")
                                : statements.polynomials().polynomial(reduced.get())),
                ".");
        if (factored.isPresent() && reduced.get().degree() > 1) {
            author.say(
                    splits
                            ? "Each factor is irreducible over the rationals."
                            : "It is irreducible over the rationals.");
        }
        if (reduced.get().degree() < 2 * n - 1) {
            author.say(
                    "Its degree is {} rather than {}, because the matrix of arrival rates is singular.",
                    reduced.get().degree(),
                    2 * n - 1);
        }
        return certified.isPresent()
                || (factored.isPresent()
                        && field.allowance()
                                .attempt(Allowance.FULL, queue::roots)
                                .isPresent());
    }

    void roots() {
        author.section("The roots");
        if (certified.isPresent()) {
            new SturmArgument(author, statements, field, certified.get().spectrum(), n)
                    .write(queue.model().isModulated());
            List<Root> inside = RootSet.inOrder(certified.get().spectrum().inside());
            if (!inside.isEmpty()) {
                author.show(typesetter -> RootPlot.of(inside, typesetter));
            }
        } else {
            symbolicRoots();
        }
    }

    private void symbolicRoots() {
        author.say(
                "By Rouché's theorem a stable queue has {} of $Q(z)$ in the closed unit disk, counted with multiplicity."
                        + (queue.roots().factors().stream().anyMatch(factor -> factor.insideCount() > 1)
                                ? " They need not be real or distinct; Sturm's theorem can tell once the rates are numbers."
                                : ""),
                Statements.count(n - 1, "root"));
        List<Factor> factors = queue.roots().factors();
        if (factors.size() > 1) {
            author.say(
                    "No root can cross the unit circle while the queue is stable, so each factor keeps its own count.");
            author.table(
                    List.of("factor", "degree", "multiplicity", "roots inside", "roots outside"),
                    Vectors.of(
                            factors.size(),
                            k -> List.of(
                                    k + 1,
                                    factors.get(k).polynomial().degree(),
                                    factors.get(k).multiplicity(),
                                    factors.get(k).insideCount(),
                                    factors.get(k).outsideCount())));
        }
        int inside = queue.count(true);
        if (n == 2
                && queue.model().isModulated()
                && queue.model().generator().top() == 0
                && factors.stream().noneMatch(Factor::isZeroRoot)) {
            author.say(
                    "Since $Q(0) = -mu_1 mu_2 < 0$ and $Q(1) > 0$, the root $root(1)$ is real and lies in the interval from 0 to 1.");
        } else if (inside > 0) {
            author.say("We number the roots inside as $root(j)$, by real and then imaginary part.");
        }
        statements.tell("Explicitly,", Vectors.of(inside, j -> Expr.quantity("root", Expr.of(j + 1L))));
    }

    void boundaryEquations(Document.Reference system, Document.Reference capacity) {
        author.section("The probabilities of an empty queue");
        if (n == 1) {
            author.say("With one phase, {} alone fixes $p(1,0)$.", capacity);
            return;
        }
        author.say(
                "Each $G(i,z)$ is bounded in the unit disk. So wherever a row vector $v$ has $v A(root(j)) = 0$, equation {} demands",
                system);
        Document.Reference condition = author.display("sum(v_i mu_i p(i,0), i, 1, " + n + ") = 0", ".");
        boolean repeated = certified
                .map(solver -> solver.spectrum().inside().stream().anyMatch(root -> root.multiplicity() > 1))
                .orElseGet(() -> queue.roots().factors().stream()
                        .anyMatch(factor -> factor.multiplicity() > 1 && factor.insideCount() > 0));
        if (repeated) {
            author.say(
                    "At a repeated root the numerators in Cramer's rule must vanish as often as $Q(z)$ does, which gives as many"
                            + " equations as the multiplicity, however many null vectors there are.");
        }
        if (field.isZero(queue.polynomial().coefficient(0))) {
            author.say(
                    "A phase without service gives a root at 0 and drops out of {}; its equation is $p(i,0) = G(i,0)$.",
                    condition);
        }
        equations();
        author.say("Together with {}, these conditions fix the $p(i,0)$.", capacity);
    }

    /** The equations that the roots give, as far as they can be printed. */
    void equations() {
        certified.ifPresentOrElse(this::numericEquations, this::symbolicEquations);
    }

    private void numericEquations(CertifiedQueue solver) {
        if (n > TABULATED_PHASES || solver.spectrum().inside().isEmpty()) {
            return;
        }
        author.say(
                "Each row of the table holds the coefficients of one such equation, scaled by the largest and given to {} decimal"
                        + " places. A conjugate pair of roots gives two real equations.",
                DECIMALS);
        List<Root> ordered = RootSet.inOrder(solver.spectrum().inside());
        List<List<Object>> rows = new ArrayList<>();
        solver.spectrum().inside().stream()
                .filter(root -> root.root().isReal() || root.root().isAboveRealAxis())
                .sorted(Comparator.comparingInt(root -> ordered.indexOf(root.root())))
                .forEach(root -> {
                    Expr name = Expr.quantity("root", Expr.of(ordered.indexOf(root.root()) + 1L));
                    Precision.raise(
                                    256,
                                    1 << 17,
                                    bits -> Vectors.map(solver.at(bits).equationsAt(root), row -> rounded(row, bits)))
                            .forEach(row -> rows.add(Vectors.concat(List.of(name), row)));
                });
        author.table(Vectors.concat(List.of("root"), List.<Object>copyOf(unknowns)), rows);
    }

    private static List<Object> rounded(List<Numeric> row, int precision) {
        NumericDomain domain = new NumericDomain(precision);
        Numeric largest = row.stream()
                .filter(domain::isNonZero)
                .reduce((a, b) -> domain.real(a).abs().isBelow(domain.real(b).abs()) ? b : a)
                .orElseThrow();
        return Vectors.map(row, entry -> {
            Ball scaled = domain.real(domain.divide(entry, largest)).add(Ball.of(4), precision);
            if (scaled.accuracy() < 64) {
                throw new ImpreciseException("fix the coefficients of an equation");
            }
            BigDecimal figure = scaled.lower().subtract(Rational.of(4)).round(MathContext.DECIMAL64);
            return Typesetter.figure(
                    figure.setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString());
        });
    }

    private void symbolicEquations() {
        for (Factor factor : queue.roots().factors()) {
            if (factor.isZeroRoot()) {
                field.allowance()
                        .attempt(
                                Allowance.FULL / 4,
                                () -> Vectors.map(queue.byRoots().equationsAtZero(factor), this::equation))
                        .filter(equations -> !equations.isEmpty()
                                && equations.stream().mapToDouble(Box::width).sum() < 300)
                        .ifPresent(equations -> statements.display("The root at 0 gives", equations));
            } else if (factor.insideCount() > 0) {
                field.allowance()
                        .attempt(Allowance.FULL / 4, () -> conditionAt(factor))
                        .filter(equation -> equation.width() < 300)
                        .ifPresent(equation -> {
                            author.say(
                                    "Taking the null vector from the adjugate of $A(z)$, each root $z$ of "
                                            + (queue.roots().factors().size() > 1 ? "factor {}" : "$Q(z)$")
                                            + " in the unit disk has",
                                    queue.roots().factors().indexOf(factor) + 1);
                            author.display(equation, ".");
                        });
            }
        }
    }

    private Box conditionAt(Factor factor) {
        List<Polynomial<Formula>> row = queue.byRoots().conditionAtRootsOf(factor);
        if (row.isEmpty()
                || row.stream()
                                .flatMap(entry -> entry.coefficients().stream())
                                .mapToInt(Formula::size)
                                .sum()
                        > 400) {
            throw new UndecidedException("no condition that is short enough to print");
        }
        Formula z = field.symbol("z");
        return equation(Vectors.map(row, entry -> entry.at(z)));
    }

    /** That a combination of the unknowns is zero, without fractions or a common factor. */
    private Box equation(List<Formula> coefficients) {
        List<Formula> whole = Vectors.scale(
                field,
                coefficients,
                coefficients.stream()
                        .map(c -> Formula.of(c.denominator()))
                        .distinct()
                        .reduce(field.one(), field::multiply));
        Formula common = field.commonFactor(whole);
        List<Expr> terms = IntStream.range(0, n)
                .filter(i -> !field.isZero(whole.get(i)))
                .mapToObj(i -> Phrasing.times(
                        new FormulaWriter(field).write(field.divide(whole.get(i), common)), unknowns.get(i)))
                .toList();
        return author.equality(
                Expr.sum(terms.get(0).is(Operator.NEGATE) ? Vectors.map(terms, Expr::negated) : terms), Expr.of(0));
    }
}
