package org.qderive.theory.queue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The end of a queue's derivation: the distribution in closed form where it has one, and the usual measures. */
final class ResultSection {
    private static final int LISTED_PHASES = 20;
    private static final int WRITTEN_OUT_PHASES = 3;
    private static final double LINE_WIDTHS = 120;

    private final Author author;
    private final Statements statements;
    private final Study study;
    private final FormulaField field;
    private final ExactQueue queue;
    private final Labels phases;

    ResultSection(Author author, Statements statements, Study study, ExactQueue queue) {
        this.author = author;
        this.statements = statements;
        this.study = study;
        this.queue = queue;
        field = study.field();
        phases = queue.model().labels();
    }

    void write(Document.Reference balance, Document.Reference system) {
        author.section("Results");
        statements.premises().sayThatDigitsAreProved();
        queue.load().ifPresentOrElse(load -> productForm(load, balance), () -> byRoots(system));
        if (queue.load().isEmpty() && phases.size() > 1) {
            mean(system);
        }
        if (study.isNumeric() || queue.load().isPresent() || isExplicit()) {
            statements.tell(
                    "The derivatives at $z = 1$ give the moments of the number of customers, and Little's law the mean times:",
                    Stream.of("L", "Var", "Lq", "W", "Wq").map(Expr::quantity).toList());
            statements.tell(
                    "The probability of $m$ customers falls geometrically in $m$, at the rate",
                    List.of(Expr.quantity("decay")));
        } else {
            author.say("By Little's law the mean time in the system is $W = L/lambda_hat$.");
        }
    }

    private void productForm(Formula load, Document.Reference balance) {
        String rho = study.vocabulary().names().contains("rho")
                        && study.parameter("rho").equals(load)
                ? "rho"
                : statements.freeName("rho", "theta", "sigma", "r");
        Expr value = new FormulaWriter(field).write(load);
        Box definition = value.equals(Expr.name(rho)) ? author.set(value) : author.equality(Expr.name(rho), value);
        author.say(
                "The load is the same in every phase: $lambda_i = " + rho + " mu_i$"
                        + (value.equals(Expr.name(rho)) ? "." : ", with {}.") + " This suggests",
                definition);
        Document.Reference distribution = author.display("p(i,m) = phase(i) (1 - " + rho + ") " + rho + "^m", ".");
        author.say(
                "When {} is put into {}, the terms in $lambda_i$ and $mu_i$ cancel and the balance equations of the phases remain;"
                        + " the same happens at level 0. The terms sum to 1, so this is the steady state, and",
                distribution,
                balance);
        author.display("G(i,z) = phase(i) (1 - " + rho + ")/(1 - " + rho + " z)", ".");
    }

    private void byRoots(Document.Reference system) {
        int n = phases.size();
        List<Expr> empty =
                Vectors.of(Math.min(n, LISTED_PHASES), i -> Expr.quantity("p", phases.argument(i), Expr.of(0)));
        String opening = n > LISTED_PHASES ? "The solution begins" : "The solution is";
        if (study.isNumeric()) {
            statements.tell(opening, empty);
        } else {
            List<Box> solved = statements.values().allOrNone(empty);
            if (solved.isEmpty()) {
                author.say("The $p(i,0)$ are rational functions of the rates and the roots, too long to print.");
            } else {
                statements.display(opening, solved);
            }
        }
        author.say("Cramer's rule in {} now gives each $G(i,z)$, and its power series every $p(i,m)$.", system);
        if (n > WRITTEN_OUT_PHASES) {
            return;
        }
        if (!isExplicit()) {
            byCramersRule();
        } else if (statements.tell(
                "Thus", Vectors.of(n, i -> Expr.quantity("G", phases.argument(i), Expr.name("z"))))) {
            author.say("Substituting these into {} confirms them identically in $z$.", system);
            statements.tell(
                    "By partial fractions,",
                    Vectors.of(n, i -> Expr.quantity("p", phases.argument(i), Expr.name("m"))));
        }
    }

    /** Q(z)·G_i(z) as a linear form in the p_{k,0}, with a column of the adjugate as its coefficients. */
    private void byCramersRule() {
        Matrix<Formula> service = queue.model().generator().repeating().blocks().down();
        Formula z = field.symbol("z");
        FormulaWriter writer = new FormulaWriter(field);
        List<Box> lines = Vectors.of(phases.size(), i -> {
            List<Expr> terms = IntStream.range(0, phases.size())
                    .filter(k -> !field.isZero(service.get(k, k)))
                    .mapToObj(k -> Phrasing.times(
                            writer.write(queue.cramer(i, k).at(z)), Expr.quantity("p", phases.argument(k), Expr.of(0))))
                    .toList();
            Expr left = Expr.product(
                    List.of(author.expression("Q(z)"), Expr.quantity("G", phases.argument(i), Expr.name("z"))));
            return author.equality(left, Phrasing.positivesFirst(terms));
        });
        if (lines.stream().allMatch(line -> line.width() < LINE_WIDTHS)) {
            author.say("It reads");
            author.displayAll(lines);
        }
    }

    /** The mean in a form that stays short for any number of phases. It is printed only if it equals the solver's. */
    private void mean(Document.Reference system) {
        Optional<List<Formula>> weights =
                field.allowance().attempt(Allowance.FULL / 4, () -> MeanByWeights.weights(queue, field));
        if (weights.isEmpty()) {
            return;
        }
        int n = phases.size();
        author.say(
                "For the mean number of customers, take weights $w_i$ with $w_" + n
                        + " = 0$ and $sum(eta_ij (w_j - w_i), j, 1, " + n
                        + ") = mu_i - lambda_i - (mu_hat - lambda_hat)$. Differentiating {} once and twice at $z = 1$, and combining the rows"
                        + " with these weights, leaves",
                system);
        author.display(
                "L = (lambda_hat + sum(w_i (mu_i p(i,0) - (mu_i - lambda_i) phase(i)), i, 1, " + n
                        + "))/(mu_hat - lambda_hat)",
                ".");
        List<Box> values = IntStream.range(0, n <= WRITTEN_OUT_PHASES ? n - 1 : 0)
                .boxed()
                .flatMap(i ->
                        statements
                                .values()
                                .equality(
                                        author.expression("w" + (i + 1)),
                                        () -> weights.get().get(i))
                                .stream())
                .toList();
        if (values.size() == n - 1) {
            statements.display("Here", values);
        }
    }

    private boolean isExplicit() {
        return statements.isCheap(() -> queue.byRoots().isExplicit());
    }
}
