package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.OwnLetters;
import org.qderive.exposition.RuleTable;
import org.qderive.exposition.Sketch;
import org.qderive.exposition.Statements;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.solver.Foster;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.TransitionSystem;
import org.qderive.plan.Solver;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.theory.network.NetworkSolver;
import org.qderive.work.Allowance;

/** The derivation for a walk on a lattice: its balance equations, the methods that gave its results, and those. */
public final class LatticeDerivation {
    private static final int WRITTEN_OUT_PHASES = 4;

    private final Study study;
    private final FormulaField field;
    private final SteadyWalk walk;
    private final Lattice lattice;
    private final Request request;

    private final Statements statements;
    private final Author author;
    private final Phrases phrases;

    /** The probability of a general state of each phase, as it is asked and as it is printed. */
    private final Map<Expr, Expr> states = new LinkedHashMap<>();

    /** For a study whose model has a lattice. */
    public LatticeDerivation(Study study, Request request) {
        this.study = study;
        this.request = request;
        walk = SteadyWalk.of(study);
        field = study.field();
        lattice = walk.symbols().lattice();
        OwnLetters letters = new OwnLetters(lattice.rules(), study.model().labels());
        statements = new Statements(
                study,
                request,
                Stream.of(
                                letters.symbols(),
                                TransformSection.symbols(lattice.rules()),
                                List.of(DriftSection.PARTIAL_MEAN))
                        .flatMap(List::stream)
                        .toList());
        author = statements.author();
        phrases = new Phrases(walk.symbols().inLetters(), letters);
        Iterator<String> free = Stream.of("m", "l", "i", "j", "h", "u", "v", "w")
                .filter(letter -> statements.freeName(letter).equals(letter))
                .iterator();
        Map<String, Expr> indices = lattice.coordinates().stream()
                .collect(Collectors.toMap(name -> name, name -> Expr.name(free.hasNext() ? free.next() : "m_" + name)));
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            List<Expr> tests = Vectors.concat(
                    Vectors.map(
                            lattice.coordinates(),
                            name -> Expr.of(Operator.EQUAL, Expr.name(name), requireNonNull(indices.get(name)))),
                    phrases.inPhase(phase));
            states.put(
                    Expr.quantity("prob", Expr.joined(Operator.AND, tests)),
                    letters.probability(name -> requireNonNull(indices.get(name)), letters.phase(phase)));
        }
        author.adopt(expression -> states.getOrDefault(expression, letters.translate(expression)));
    }

    /** The measures that are usually wanted. */
    static List<Expr> headlines(TransitionSystem rules) {
        Stream<Expr> counts = rules.customers().stream()
                .flatMap(any -> Stream.of("L", "throughput", "W"))
                .map(Expr::quantity);
        Stream<Expr> means = rules.variables().stream()
                .filter(name -> !rules.customers().equals(Optional.of(Expr.name(name))))
                .map(name -> Expr.quantity("mean", Expr.name(name)));
        return Stream.of(counts, means, rules.customers().stream().map(any -> Expr.quantity("level", Expr.of(0))))
                .flatMap(Function.identity())
                .toList();
    }

    public Document write() {
        statements.values().abbreviate();
        author.section("The model");
        RuleTable.write(author, statements.premises(), lattice.rules());
        statements.premises().sayWhatSymbolsAre();
        if (!statements.wantsSteadyState()) {
            return finish();
        }
        study.requireSteadyState();
        new BalanceSection(statements, phrases).write();
        // The results come first, since only the methods that gave them are shown.
        List<Expr> wanted = Vectors.concat(
                statements.isGeneral() ? headlines(lattice.rules()) : List.of(),
                Vectors.map(request.asked(), Question::expression));
        wanted.forEach(expression -> field.allowance().attempt(Allowance.FULL, () -> statements.formula(expression)));
        if (isByCuts()) {
            cuts();
            withoutDistribution();
        } else {
            walk.distribution()
                    .ifPresentOrElse(
                            this::modes, isUsed(NetworkSolver.class) ? this::productForm : this::withoutDistribution);
        }
        if (study.isNumeric()) {
            digits();
        }
        if (statements.isGeneral()) {
            results();
        }
        return finish();
    }

    private Document finish() {
        return statements.finish(
                "A Markov chain in " + String.join(", ", lattice.rules().variables()));
    }

    private void modes(ModalDistribution distribution) {
        Bases bases = distribution.bases();
        author.section("The distribution");
        if (!bases.guessed().isEmpty()) {
            statements.display(
                    "Guess that the unbounded variables are independent and geometric. None of them drifts in a steady state, and that fixes their ratios:",
                    lattice.coordinates().stream()
                            .filter(bases.guessed()::containsKey)
                            .map(name -> Box.related(
                                    new Box.Scripts(author.math("x"), author.set(Expr.name(name)), Box.EMPTY),
                                    "=",
                                    statements.set(
                                            requireNonNull(bases.guessed().get(name)))))
                            .toList());
        }
        if (!bases.roots().isEmpty()) {
            statements.display(
                    "Far from the boundary the coefficients are constant. The powers of a number $x$ solve the equations there, and have a finite sum, if $abs(x) < 1$ and",
                    bases.roots().stream()
                            .map(Bases.Root::equation)
                            .distinct()
                            .map(equation -> author.equality(
                                    new FormulaWriter(field)
                                            .naming(bases.symbol(), author.expression("x"))
                                            .write(equation),
                                    Expr.of(0)))
                            .toList());
        }
        author.say(
                "In each range we try a sum of powers, with the bases that its equations allow, and with coefficients that are yet to be fixed. Substitution makes the balance equations and the total probability linear equations for those, and they have a solution."
                        + " The rates are bounded, and a few steps lead from any state to one that is nearer to a fixed one. So there is one closed class, and this solution is the steady state.");
        sayConditions("It needs its series to converge.");
        if (states.size() > WRITTEN_OUT_PHASES
                || !statements.tell("The distribution is", List.copyOf(states.keySet()))) {
            author.say("The distribution itself is too long to print.");
        }
    }

    private void sayConditions(String reason) {
        if (!study.conditions().equals(study.assumptions())) {
            author.say(reason);
            statements.premises().sayConditions();
        }
    }

    private boolean isByCuts() {
        return isUsed(BirthDeathSolver.class);
    }

    private boolean isUsed(Class<? extends Solver> method) {
        return study.planner().opened(method).anyMatch(study.planner()::hasUsed);
    }

    private <S> S solver(Class<S> type) {
        return study.planner().solver(study.views().lattice(), type).orElseThrow();
    }

    private void productForm() {
        author.section("The distribution");
        author.say(
                "Each rule moves one job, at a rate that is constant for an arrival and otherwise depends only on the queue that the job leaves."
                        + " So this is a Jackson network: in the steady state the variables are independent, and each is distributed as a birth–death process that is fed at its rate in the traffic equations.");
        sayConditions("Each of those must be stable.");
    }

    private void withoutDistribution() {
        List<Moments> identities = solver(DriftSolver.class).used();
        TransformSolver transforms = solver(TransformSolver.class);
        if (isByCuts() && identities.isEmpty() && transforms.used().isEmpty()) {
            return;
        }
        if (Transforms.suits(lattice)) {
            TransformSection section = new TransformSection(statements, phrases);
            section.equations();
            List<Expr> functions = Vectors.of(
                    lattice.phases().size(),
                    phase -> Expr.quantity("G", study.model().labels().argument(phase), Expr.name(Atom.VARIABLE)));
            if (lattice.rules().level().isPresent() && statements.isGeneral()) {
                field.allowance().attempt(Allowance.FULL, () -> statements.formula(functions.get(0)));
            }
            transforms.used().stream().findFirst().ifPresent(solution -> {
                section.solution(solution);
                if (lattice.rules().level().isPresent() && functions.size() <= WRITTEN_OUT_PHASES) {
                    statements.tell("Thus", functions);
                }
            });
        }
        identities.stream()
                .max(Comparator.comparingInt(moments -> moments.identities().size()))
                .ifPresent(new DriftSection(statements, phrases)::write);
        if (study.isNumeric() || walk.ground() != SteadyWalk.Ground.LINEAR_LYAPUNOV) {
            sayConditions(
                    "The steps above take a steady state with finite moments for given, and a mean is finite only while its denominator keeps its sign.");
        } else if (lattice.coordinates().stream().anyMatch(lattice::isEndless)) {
            lyapunov();
        }
    }

    private void lyapunov() {
        author.section("Stability");
        author.say(
                "The means need a steady state with finite moments. Take a weighted sum of the variables, with a constant for each phase."
                        + " The weights can be chosen so that in all states but finitely many it is expected to fall by a fixed share of the total rate,"
                        + " and then Foster's criterion, applied to its exponential, gives both.");
        sayConditions(
                "Such weights exist only for some rates; for the others, a sum that is not expected to fall shows that there is no steady state.");
    }

    private void digits() {
        author.section("The digits");
        if (!study.views().lattice().isGiven()) {
            author.say(
                    "A weighted power of the level is expected to fall at all high levels, so by Foster's criterion there is a steady state, and its tail falls geometrically. The digits come from cutting the levels off, and include a proved bound on what is cut off.");
            return;
        }
        Foster proof = LatticeSolver.certified(study).proof(1);
        author.say(
                "Linear programming finds a quadratic function of the variables in each phase that is expected to change, in every state, at a rate of at most {}. By Foster's criterion there is a steady state, and the function bounds the mean time in which any state leads to {}."
                        + " We solve the balance equations on finitely many states. What they miss by in each state, weighted with that bound, bounds the error of any mean; higher powers get a function of a higher degree.",
                Expr.sum(List.of(
                        Expr.of(proof.slack()),
                        Phrasing.times(
                                        Expr.of(2),
                                        phrases.write(lattice.height().plus(1)))
                                .negated())),
                Box.bracketed(Sketch.tuple(Vectors.map(
                        lattice.rules()
                                .<Long>inDeclaredOrder(
                                        name -> proof.home()
                                                .values()
                                                .get(lattice.coordinates().indexOf(name)),
                                        lattice.rules()
                                                .values()
                                                .get(proof.home().phase())),
                        value -> author.set(Expr.of(value))))));
    }

    private void results() {
        author.section("Results");
        statements.premises().sayThatDigitsAreProved();
        statements.headline(
                lattice.rules().customers().isPresent()
                        ? "With Little's law for the mean time,"
                        : "The variables have the means",
                headlines(lattice.rules()));
    }

    private void cuts() {
        BirthDeathModel<Formula> line = study.views().line().get();
        Expr n = Expr.name(line.level());
        Expr next = Expr.sum(List.of(n, Expr.of(1)));
        author.section("The distribution");
        statements.display(
                "The state moves by one step at a time. So the balance equations up to any state add up to the balance of the flows across the cut above it:",
                List.of(author.equality(
                        Phrasing.times(
                                line.birth().expression(), phrases.letters().probability(n, List.of())),
                        Phrasing.times(
                                line.death().expression().substitute(Map.of(line.level(), next)),
                                phrases.letters().probability(next, List.of())))));
        author.say(
                "Each probability is thus the one before it times a known ratio, and the total probability fixes the first.");
        sayConditions("They need a finite sum.");
        statements.tell("The distribution is", List.copyOf(states.keySet()));
    }
}
