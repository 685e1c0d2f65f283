package org.qderive.theory.queue;

import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.answer.Enclosure;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.OwnLetters;
import org.qderive.exposition.Statements;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.solver.CertifiedQueue;
import org.qderive.family.queue.solver.Lyapunov;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.system.Labels;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The derivation for a queue with phases whose rates depend on the level, or whose phase changes with the level. */
final class LevelDerivation {
    private static final int LISTED_STATES = 24;
    private static final int WRITTEN_OUT_PHASES = 3;
    private static final List<Signature> SYMBOLS = Vectors.concat(
            RootSections.SYMBOLS,
            List.of(
                    Signature.of("row(k)", "the probabilities of a level").written("x", 1),
                    Signature.of("up(k)", "a block").written("U", 1),
                    Signature.of("local(k)", "a block").written("B", 1),
                    Signature.of("down(k)", "a block").written("D", 1),
                    Signature.of("watched(k)", "a reduced block").written("C", 1),
                    Signature.of("H(z)", "the generating function of the high levels"),
                    Signature.of("b(z)", "the right side")));

    private final Study study;
    private final QueueSolver solver;
    private final ExactQueue queue;
    private final int digits;
    private final Author author;
    private final Statements statements;
    private final LevelSections sections;
    private final Optional<OwnLetters> letters;

    LevelDerivation(Study study, QueueSolver solver, Request request) {
        this.study = study;
        this.solver = solver;
        digits = request.digits();
        queue = solver.queue();
        letters = queue.model()
                .writtenRules()
                .map(rules -> new OwnLetters(rules, queue.model().labels()));
        statements = new Statements(
                study,
                request,
                Vectors.concat(SYMBOLS, letters.map(OwnLetters::symbols).orElse(List.of())));
        author = statements.author();
        sections = new LevelSections(author, statements, queue.model());
    }

    Document write() {
        String title = "A queue with " + Statements.count(queue.model().labels().size(), "phase");
        if (!statements.wantsSteadyState()) {
            sections.model();
            return statements.finish(title);
        }
        queue.requireSteadyState();
        Generator<Formula> generator = queue.support().generator();
        statements.values().abbreviate();
        sections.model();
        letters.flatMap(own -> ScalarBalance.of(generator, study.field())
                        .map(balance -> new ScalarSections(author, statements, study.field(), balance, own)))
                .ifPresentOrElse(scalar -> stateByState(scalar, generator), () -> inBlocks(generator));
        if (statements.isGeneral()) {
            results(generator);
        }
        return statements.finish(title);
    }

    private void inBlocks(Generator<Formula> generator) {
        Document.Reference balance = sections.balanceEquations();
        if (generator.isFinite() || !generator.settles()) {
            reduction(balance, generator);
        } else {
            stability(
                    "Far from level 0 the phases form a Markov chain with the generator $U + B + D$. Averaging over its stationary distribution gives");
            byRoots(balance, generator);
        }
    }

    private void stateByState(ScalarSections scalar, Generator<Formula> generator) {
        OwnLetters own = scalar.letters();
        Map<String, Expr> level = study.vocabulary().names().contains("m") ? Map.of() : Map.of("m", own.level());
        author.adopt(expression -> own.translate(expression).substitute(level));
        scalar.balanceEquations();
        if (generator.isFinite()) {
            author.say(
                    "With the total probability these equations fix the {}. They are solved by removing the states one value of {} after another.",
                    Statements.count(
                            generator.boundary().stream().mapToInt(Level::size).sum(), "unknown"),
                    own.level());
            return;
        }
        stability(
                scalar.balance().highPhases().size() == 1
                        ? "When the queue is long, the sizes of the moves times their rates add up to"
                        : "When the queue is long the phases form a Markov chain. Averaging over its stationary distribution gives");
        scalar.generatingFunctions();
        if (generator.stride() > 1) {
            statements.values().hideRoots();
            scalar.kernelRoots(queue.closedClasses().size() == 1);
            return;
        }
        List<Expr> highest = LevelSections.names(generator, queue.model().labels(), generator.top());
        RootSections roots = new RootSections(author, statements, study, solver, highest);
        boolean known = roots.determinant();
        if (known) {
            roots.roots();
        }
        author.section("The boundary probabilities");
        if (generator.top() > 0) {
            author.say(
                    "The balance equations for {} express the probabilities of those states in {}.",
                    Expr.of(
                            Operator.LESS,
                            own.level(),
                            Expr.of(generator.boundary().get(generator.top()).first())),
                    Box.series(Vectors.map(highest, author::set)));
        }
        if (highest.size() > 1) {
            author.say(
                    "A generating function is bounded in the unit disk. So each numerator in Cramer's rule must vanish at each root of $Q(z)$ there, as often as $Q(z)$ does. This gives {}.",
                    Statements.count(highest.size() - 1, "further equation"));
            if (known) {
                roots.equations();
            }
        }
        author.say(
                "The last equation is that all probabilities sum to 1; l'Hôpital's rule gives the generating functions at $z = 1$.");
    }

    private void stability(String opening) {
        author.section("Stability");
        author.say(opening + " the mean rates $lambda_hat$ and $mu_hat$ at which customers come and go.");
        if (queue.closedClasses().size() > 1) {
            author.say(
                    "That chain has {} closed classes, and each has its own two rates.",
                    queue.closedClasses().size());
        } else {
            statements.tell("Here", List.of(author.expression("lambda_hat"), author.expression("mu_hat")));
        }
        author.say("A steady state exists exactly when $lambda_hat < mu_hat$.");
        statements.premises().sayConditions();
    }

    private void byRoots(Document.Reference balance, Generator<Formula> generator) {
        int top = generator.top();
        author.section("Generating functions");
        author.say(
                "Put $H(z) = sum(row(" + (top == 0 ? "j" : top + " + j")
                        + ") z^j, j, 0, inf)$. Multiplying {} by the powers of $z$ and summing from level {} on gives",
                balance,
                top);
        Document.Reference system = author.display("H(z) (z^2 U + z B + D) = b(z)", ",");
        author.say("where the right side holds only probabilities of the boundary:");
        author.display(
                "b(z) = row(" + top + ") D + z row(" + top + ") (B - local(" + top + "))"
                        + (top == 0 ? "" : " - z row(" + (top - 1) + ") up(" + (top - 1) + ")"),
                ".");
        author.say("Let $A(z)$ be the transpose of $-(z^2 U + z B + D)$.");
        statements
                .polynomials()
                .pencil(generator.repeating().size(), generator.repeating().blocks()::pencil)
                .ifPresent(
                        matrix -> statements.display("It is", List.of(Box.related(author.math("A(z)"), "=", matrix))));
        List<Expr> highest = LevelSections.names(generator, queue.model().labels(), top);
        RootSections roots = new RootSections(author, statements, study, solver, highest);
        boolean known = roots.determinant();
        if (known) {
            roots.roots();
        }
        author.section("The boundary probabilities");
        lowEquations(balance, generator);
        if (highest.size() > 1) {
            author.say(
                    "The function $H(z)$ is bounded in the unit disk. So wherever $A(z)$ is singular there, {} demands that $b(z)$ be orthogonal to its null vectors, as often as the root is repeated."
                            + " This gives {} for $row(" + top + ")$.",
                    system,
                    Statements.count(highest.size() - 1, "further equation"));
            if (known) {
                roots.equations();
            }
        }
        author.say(
                "The last equation is that all probabilities sum to 1, where those from level {} on sum to $H(1)$; l'Hôpital's rule takes that from {}.",
                top,
                system);
    }

    private void lowEquations(Document.Reference balance, Generator<Formula> generator) {
        int top = generator.top();
        List<Expr> unknowns = IntStream.rangeClosed(0, top)
                .boxed()
                .flatMap(level -> LevelSections.names(generator, queue.model().labels(), level).stream())
                .toList();
        author.say(
                "There " + (unknowns.size() == 1 ? "is" : "are") + " {}, the probabilities of the "
                        + (top == 0 ? "states of level 0" : "levels 0 to " + top)
                        + (unknowns.size() > LISTED_STATES ? "." : ": {}."),
                Statements.count(unknowns.size(), "unknown"),
                Box.series(Vectors.map(unknowns, author::set)));
        int low = unknowns.size() - generator.repeating().size();
        if (low > 0) {
            author.say(
                    "Below level {}, {} gives {}, which " + (low == 1 ? "expresses" : "express")
                            + " the lower levels in $row(" + top + ")$" + (low > LISTED_STATES ? "." : ":"),
                    top,
                    balance,
                    Statements.count(low, "equation"));
            if (low <= LISTED_STATES) {
                author.displayAll(IntStream.range(0, top)
                        .boxed()
                        .flatMap(level -> sections.equationsOf(generator, level).stream())
                        .toList());
            }
        }
    }

    private void reduction(Document.Reference balance, Generator<Formula> generator) {
        author.section("Removing the levels");
        if (queue.model().generator().boundary().stream().mapToInt(Level::size).sum()
                > generator.boundary().stream().mapToInt(Level::size).sum()) {
            author.say("The transient states have probability 0, and are left out.");
        }
        author.say(
                "Put $watched(0) = local(0)$. Solving {} for one level after another, from level 0 upwards, gives",
                balance);
        Document.Reference descent = author.display(
                Box.list(List.of(
                        author.math("row(k-1) = -row(k) down(k) watched(k-1)^(-1)"),
                        author.math("watched(k) = local(k) - down(k) watched(k-1)^(-1) up(k-1)"))),
                ".");
        author.say(
                "The matrix $watched(k)$ holds the rates within level $k$ when an excursion below it counts as one jump.");
        if (generator.isFinite()) {
            author.say(
                    "At the highest level there remains $row(" + generator.top() + ") watched(" + generator.top()
                            + ") = 0$, which fixes $row(" + generator.top()
                            + ")$ up to a factor. The lower levels follow from {}, and the factor from the total probability.",
                    descent);
        } else {
            truncation(descent);
        }
    }

    private void truncation(Document.Reference descent) {
        author.section("Cutting off the high levels");
        CertifiedQueue certified = solver.certified()
                .orElseThrow(() -> new UndecidedException(
                        "level-dependent rates give no closed form. Give every symbol a value with --set NAME=VALUE"));
        int precision = Enclosure.firstPrecision(study, digits);
        Lyapunov bound = certified.tailBound(precision);
        author.say(
                "The rates are level-dependent, so the levels are cut off at some $N$. With $z = " + bound.growth()
                        + "$, {} and the column $v$ "
                        + (bound.weights().size() > LISTED_STATES
                                ? "of suitable positive weights,"
                                : "of the weights {},"),
                Box.related(author.math("delta"), "=", decimal(bound.margin())),
                Box.series(Vectors.map(bound.weights(), LevelDerivation::decimal)));
        Document.Reference drift = author.display(
                Box.list(List.of(
                        author.math("(z up(k) + local(k) + down(k)/z) v < -delta"),
                        author.math("k > " + bound.from()))),
                ".");
        author.say(
                "Each row of {} is a function of $k$ whose leading term is proved to prevail there. By Foster's criterion there is a steady state, and by Dynkin's formula the probabilities $level(k)$ of the levels above any $N >= "
                        + bound.from() + "$ satisfy",
                drift);
        author.display("sum(z^j level(N + j), j, 1, inf) <= z row(N) up(N) v/delta", ".");
        author.say(
                "Up to $N$, the distribution is a mixture of the distributions that {} gives when every excursion above $N$ ends in one and the same phase, so it lies between the least and the greatest of them. Both errors are part of the enclosures below, for which $N$ is at least {}.",
                descent,
                bound.lowestCut(0, precision));
    }

    private static Box decimal(Rational value) {
        return Typesetter.figure(
                value.round(MathContext.DECIMAL128).stripTrailingZeros().toPlainString());
    }

    private void results(Generator<Formula> generator) {
        author.section("Results");
        statements.premises().sayThatDigitsAreProved();
        Labels phases = queue.model().labels();
        int shown = generator.boundary().stream().mapToInt(Level::size).sum() <= LISTED_STATES ? generator.top() : 0;
        List<Expr> boundary = IntStream.rangeClosed(0, shown)
                .boxed()
                .flatMap(level -> LevelSections.names(generator, phases, level).stream())
                .limit(LISTED_STATES)
                .toList();
        if (!statements.tell(
                shown == generator.top() && generator.variation().isEmpty() ? "The solution is" : "The solution begins",
                boundary)) {
            author.say("The probabilities are too long to print.");
        }
        if (generator.settles() && phases.size() <= WRITTEN_OUT_PHASES) {
            wholeDistribution(generator, phases);
        }
        statements.headline(
                "Summing over the levels gives the moments of the number of customers, and Little's law the mean times:",
                Stream.of("L", "Var", "Lq", "throughput", "W", "Wq")
                        .map(Expr::quantity)
                        .toList());
        queue.model()
                .writtenRules()
                .ifPresent(rules -> statements.tell(
                        rules.bounded().size() == 1
                                ? "The other variable has the mean"
                                : "The other variables have the means",
                        Vectors.map(rules.bounded(), name -> Expr.quantity("mean", Expr.name(name)))));
        if (generator.isFinite()) {
            statements.tell("The share of the arrivals that are turned away is", List.of(Expr.quantity("blocking")));
        } else if (generator.settles()) {
            statements.tell(
                    "The probability of $m$ customers falls geometrically in $m$, at the rate",
                    List.of(Expr.quantity("decay")));
        }
    }

    private void wholeDistribution(Generator<Formula> generator, Labels phases) {
        boolean explicit = statements.isCheap(() -> queue.byRoots().isExplicit());
        if (explicit) {
            statements.tell(
                    "With these, the generating function of each phase is known, and substitution confirms it:",
                    Vectors.of(phases.size(), i -> Expr.quantity("G", phases.argument(i), Expr.name("z"))));
        }
        boolean batches = generator.stride() > 1 && phases.size() == 1 && !study.isNumeric();
        if ((explicit || batches) && !study.vocabulary().names().contains("m")) {
            statements.tell(
                    explicit ? "By partial fractions," : "For any number of customers,",
                    Vectors.of(phases.size(), i -> Expr.quantity("p", phases.argument(i), Expr.name("m"))));
        }
    }
}
