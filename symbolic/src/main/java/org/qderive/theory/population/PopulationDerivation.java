package org.qderive.theory.population;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Statements;
import org.qderive.family.population.Immigration;
import org.qderive.family.population.Lineages;
import org.qderive.family.population.PopulationModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.syntax.Template;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The derivation for a population: from its forward equation to its moments, and to Kendall's solution where that applies. */
final class PopulationDerivation {
    private static final int WRITTEN_OUT_TYPES = 4;

    private final FormulaField field;
    private final PopulationSolver solver;
    private final Population population;
    private final List<Expr> types;
    private final Author author;
    private final Statements statements;
    private final Expr time = Expr.name(PopulationModel.TIME);

    PopulationDerivation(Study study, PopulationSolver solver, Request request) {
        this.solver = solver;
        field = study.field();
        population = solver.population();
        types = Vectors.of(study.model().labels().size(), study.model().labels()::argument);
        statements = new Statements(
                study,
                request,
                List.of(
                        Signature.of("chance(" + "n,".repeat(types.size()) + "t)", "the probability of a state")
                                .written("p", types.size()),
                        Signature.of("F(z,t)", "the generating function of the founders' lines"),
                        Signature.of("u(t)", "an exponential"),
                        Signature.of("J(t)", "an integral"),
                        Signature.of("xi(t)", "the chance that a line has died out"),
                        Signature.of("eta(t)", "a ratio")));
        author = statements.author();
    }

    Document write() {
        model();
        Document.Reference forward = forwardEquation();
        Document.Reference partial = generatingFunction(forward);
        moments(partial);
        population.splitting().ifPresent(rates -> kendall(rates, partial));
        if (population.walk().isPresent()) {
            author.section("The distribution of the count");
            statements.tell(
                    "No rate depends on the count, so {} is an ordinary equation in $t$, and",
                    List.of(Expr.quantity("G", Expr.name(statements.freeName("z", "w")), time)),
                    partial);
        }
        return statements.finish("A population with " + Statements.count(types.size(), "type"));
    }

    private Box tuple(List<Formula> values) {
        Box listed = Box.join(Vectors.map(values, statements::set), Box.punctuation(","));
        return values.size() == 1 ? listed : Box.bracketed(listed);
    }

    private void model() {
        author.section("The model");
        author.say(
                "The state is {}, which is {} at time 0. It changes as follows.",
                tuple(population.counts()),
                tuple(population.initial()));
        author.table(
                List.of("rate", "change"),
                Vectors.map(
                        population.transitions(),
                        transition -> List.of(
                                statements.set(population.rate(transition, population.counts())),
                                tuple(transition.jump()))));
        statements.premises().sayWhatSymbolsAre();
        if (population.canPassZero()) {
            author.say("Nothing stops a count at zero, so this is a free walk and not a queue.");
        }
    }

    private Expr chance(List<Formula> state) {
        return Expr.quantity(
                "chance",
                Vectors.concat(Vectors.map(state, statements::write), List.of(time))
                        .toArray(Expr[]::new));
    }

    private Document.Reference forwardEquation() {
        author.section("The forward equation");
        List<Formula> state = population.counts();
        Map<Expr, Formula> terms = new LinkedHashMap<>();
        population.inflows().forEach((source, rate) -> terms.put(chance(source), rate));
        Formula leaving = population.leaving();
        author.say(
                "The probability {} of a state gains from each transition that leads to it, and loses at the total rate of leaving:",
                chance(state));
        return author.display(
                Box.related(
                        author.derivative(author.set(chance(state)), "t"),
                        "=",
                        author.set(Expr.sum(List.of(
                                statements.combination(terms),
                                statements
                                        .combination(Map.of(chance(state), leaving))
                                        .negated())))),
                ".");
    }

    private Document.Reference generatingFunction(Document.Reference forward) {
        author.section("The generating function");
        String letter = statements.freeName("z", "w");
        List<String> names = Vectors.of(types.size(), k -> types.size() == 1 ? letter : letter + (k + 1));
        List<Formula> z = Vectors.map(names, field::symbol);
        List<Formula> coefficients = population.generatingEquation(z);
        Box function = author.set(Expr.name("G"));
        List<Box> terms = IntStream.rangeClosed(0, z.size())
                .filter(k -> !field.isZero(coefficients.get(k)))
                .mapToObj(k -> {
                    Expr factor = statements.write(coefficients.get(k));
                    return Box.row(
                            Binding.PRODUCT.needsBrackets(factor)
                                    ? Box.bracketed(author.set(factor))
                                    : author.set(factor),
                            Typesetter.TIMES,
                            k == z.size() ? function : author.derivative("∂", function, names.get(k)));
                })
                .toList();
        author.say(
                "Let {} be the mean of {}. Multiplying {} by that and summing over the states, a count in a rate becomes a derivative:",
                function,
                Expr.product(Vectors.of(z.size(), k -> Expr.of(Operator.POWER, Expr.name(names.get(k)), types.get(k)))),
                forward);
        return author.display(
                Box.related(
                        author.derivative("∂", function, "t"),
                        "=",
                        terms.isEmpty() ? author.math("0") : Box.join(terms, Box.operator("+"))),
                ".");
    }

    private void moments(Document.Reference partial) {
        author.section("Moments");
        Map<Integer, Expr> names = new TreeMap<>(Map.of(0, Expr.of(1)));
        for (int i = 0; i < types.size(); i++) {
            names.put(population.meanIndex(i), Expr.quantity("mean", types.get(i), time));
            for (int j = 0; j <= i; j++) {
                names.put(
                        population.covarianceIndex(i, j),
                        i == j
                                ? Expr.quantity("variance", types.get(i), time)
                                : Expr.quantity("covariance", types.get(j), types.get(i), time));
            }
        }
        List<Expr> moments = List.copyOf(names.values());
        author.say(
                "Differentiating {} once and twice where its variables are 1 gives closed linear equations for the means $m$, the variances $V$"
                        + (types.size() > 1 ? " and the covariances $C$" : "")
                        + (types.size() > WRITTEN_OUT_TYPES ? "." : ":"),
                partial);
        if (types.size() <= WRITTEN_OUT_TYPES) {
            author.displayAll(IntStream.range(1, moments.size())
                    .mapToObj(row -> {
                        Map<Expr, Formula> terms = new LinkedHashMap<>();
                        IntStream.range(0, moments.size())
                                .forEach(column -> terms.put(
                                        moments.get(column),
                                        population.moments().matrix().get(row, column)));
                        return Box.related(
                                author.derivative(author.set(moments.get(row)), "t"),
                                "=",
                                author.set(statements.combination(terms)));
                    })
                    .toList());
        }
        if (!statements.tell(
                "At time 0 the counts are certain. The solution is",
                moments.subList(1, Math.min(moments.size(), 15)))) {
            author.say(
                    "Their solution is too long to print, or has no closed form; at a given time Taylor's method encloses it.");
        }
    }

    private void kendall(Population.Splitting rates, Document.Reference partial) {
        author.section("Kendall's solution");
        Expr past = Expr.name(statements.freeName("tau", "s", "v"));
        Function<Formula, Expr> earlier = rate -> statements.write(rate).substitute(Map.of(PopulationModel.TIME, past));
        Function<Expr, Expr> integral = integrand -> Expr.of(Operator.INTEGRAL, integrand, past, Expr.of(0), time);
        author.say(
                "Along the characteristics of {}, the reciprocal of $z - 1$ obeys a linear equation. Its solution is written in",
                partial);
        author.displayAll(List.of(
                author.equality(
                        author.expression("u(t)"),
                        Expr.of(
                                Operator.EXP,
                                integral.apply(
                                        earlier.apply(rates.system().matrix().get(0, 0))))),
                author.equality(
                        author.expression("J(t)"),
                        integral.apply(Phrasing.times(earlier.apply(rates.death()), Expr.quantity("u", past))))));
        boolean closed = field.isZero(rates.immigration());
        author.say(
                "With {} and {}, the founders have independent lines, and"
                        + (closed ? "" : " together the generating function"),
                author.equality(author.expression("xi(t)"), inTime(Lineages.XI)),
                author.equality(
                        author.expression("eta(t)"),
                        Expr.sum(List.of(Expr.of(1), inTime(Lineages.SINGLE).negated()))));
        Expr line = inTime(Lineages.LINE);
        Expr founders = statements.write(population.initial().get(0));
        author.display(
                author.equality(
                        author.expression(closed ? "G(z,t)" : "F(z,t)"),
                        founders.equals(Expr.of(0))
                                ? Expr.of(1)
                                : founders.equals(Expr.of(1)) ? line : Expr.of(Operator.POWER, line, founders)),
                ".");
        Function<Function<Lineages<Formula>, Formula>, Supplier<Formula>> part =
                of -> () -> of.apply(solver.census().lineages(rates, field.symbol(PopulationModel.TIME)));
        List<Box> values = Stream.concat(
                        statements.values().equality(author.expression("xi(t)"), part.apply(Lineages::xi)).stream(),
                        statements.values().equality(author.expression("eta(t)"), part.apply(Lineages::eta)).stream())
                .toList();
        if (!values.isEmpty()) {
            statements.display("For these rates,", values);
        }
        author.say(
                "So a line has died out by time $t$ with the probability $xi(t)$, and has $k >= 1$ members with the probability $(1 - xi(t)) (1 - eta(t)) eta(t)^(k-1)$.");
        if (closed) {
            statements.tell(
                    "Letting $t$ grow gives the chance that the whole population dies out:",
                    List.of(Expr.quantity("extinction")));
        } else {
            immigrants(rates, partial);
        }
    }

    /** One of the solver's formulas, with its names as functions of the time. */
    private Expr inTime(Template formula) {
        Map<String, Expr> names = new HashMap<>(
                Map.of("alive", author.expression("1 - xi(t)"), "single", author.expression("1 - eta(t)")));
        Stream.of("u", "J", "xi", "eta").forEach(name -> names.put(name, Expr.quantity(name, time)));
        return formula.with(names);
    }

    private void immigrants(Population.Splitting rates, Document.Reference partial) {
        author.section("The immigrants");
        author.say(
                "Their lines are independent of the founders', so $G(z,t)$ is $F(z,t)$ times the solution of {} that is 1 at time 0.",
                partial);
        if (field.isZero(rates.birth())) {
            author.say(
                    "No one splits, so each immigrant is alive or not by itself, and the number of those alive is Poisson.");
        }
        Optional<Expr> multiple = population.multiple(rates).map(statements::write);
        if (multiple.isEmpty()) {
            statements.tell("Thus", List.of(Expr.quantity("G", Expr.name(statements.freeName("z", "w")), time)));
            return;
        }
        author.say(
                "Immigrants come at {} times the rate of splitting, so that solution belongs to a negative binomial distribution:",
                multiple.get());
        Expr newcomers = Expr.of(Operator.POWER, inTime(Immigration.Breeding.GEOMETRIC), multiple.get());
        author.display(
                author.equality(
                        author.expression("G(z,t)"), Expr.product(List.of(author.expression("F(z,t)"), newcomers))),
                ".");
    }
}
