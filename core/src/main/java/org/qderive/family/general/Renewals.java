package org.qderive.family.general;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.family.birthdeath.BirthDeath;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LineTimes;
import org.qderive.family.birthdeath.Span;
import org.qderive.family.birthdeath.Weights;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.mg1.RandomTime;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;

/**
 * The GI/M/c queue. From c − 1 customers on, what arrivals find is geometric with the ratio σ = A(cμ(1 − σ)), and below that it follows
 * from binomial moments (Takács 1957). Arrivals and departures cross each level equally often, so the time averages are those of the
 * birth–death process that has the same deaths, and whose arrivals find the same.
 */
public final class Renewals<T> {
    private static final int SERVER_LIMIT = 200;

    private final GeneralModel<?> model;
    private final Evaluator<T> names;
    private final Domain<T> domain;
    private final RandomTime<T> between;
    private final int servers;
    private final T service;
    private final T rate;
    private final T ratio;

    private Renewals(GeneralModel<?> model, Evaluator<T> names) {
        this.model = model;
        this.names = names;
        domain = names.domain();
        between = new RandomTime<>(model.distribution(), names);
        servers = GeneralQueue.servers(model, names, SERVER_LIMIT);
        service = names.value(model.rate());
        rate = domain.divide(domain.one(), between.moment(1));
        new Generator.Flows<>(rate, death(servers)).requireStable(domain);
        ratio = ratio();
    }

    /** The equation for σ, in a name. */
    public static Expr equation(GeneralModel<?> model, Expr unknown) {
        Expr all = model.servers()
                .filter(count -> !count.equals(Expr.of(1)))
                .map(count -> Expr.product(List.of(count, model.rate())))
                .orElse(model.rate());
        return Expr.sum(List.of(
                model.distribution()
                        .transform()
                        .substitute(Map.of(
                                Distribution.VARIABLE,
                                Expr.product(List.of(all, Expr.sum(List.of(Expr.of(1), unknown.negated())))))),
                unknown.negated()));
    }

    /** The transform is convex, so 1 is the only other root. In balls the search stops short of that. */
    private T ratio() {
        Expr unknown = Expr.name("#ratio");
        Expr equation = equation(model, unknown);
        T gap = domain.zero();
        if (domain instanceof Enclosing<T>) {
            gap = domain.of(Rational.HALF);
            for (int halvings = 0;
                    domain.sign(names.with("#ratio", domain.subtract(domain.one(), gap))
                                    .value(equation))
                            != Sign.NEGATIVE;
                    halvings++) {
                if (halvings > 4 * Long.SIZE) {
                    throw new ImpreciseException("tell the ratio of the levels from 1");
                }
                gap = domain.multiply(gap, domain.of(Rational.HALF));
            }
        }
        T root = names.with("#end", domain.subtract(domain.one(), gap))
                .value(Expr.of(Operator.ZERO, equation, unknown, Expr.of(0), Expr.name("#end")));
        domain.assume(domain.subtract(domain.one(), root), Sign.POSITIVE);
        return root;
    }

    private T death(int level) {
        return domain.multiply(domain.of(Math.min(level, servers)), service);
    }

    /** (x − A(cμ(1 − x)))/(x − σ) at x = 1 − j/c. Where x is σ, that is a derivative. */
    private T quotient(int j, T transform) {
        T x = domain.of(Rational.of(servers - j, servers));
        return j == servers
                ? domain.divide(transform, ratio)
                : domain.isZero(domain.subtract(x, transform))
                        ? domain.add(
                                domain.one(),
                                Jets.coefficients(
                                                domain,
                                                2,
                                                jets -> between.transform(jets, jets.line(death(j), death(servers)), 0))
                                        .get(1))
                        : domain.divide(domain.subtract(x, transform), domain.subtract(x, ratio));
    }

    /** A multiple of the chances that an arrival finds 0, …, c − 1 customers. */
    private List<T> found() {
        if (servers == 1) {
            return List.of(domain.one());
        }
        List<T> products = new ArrayList<>(List.of(domain.one()));
        List<T> terms = new ArrayList<>();
        for (int j = 1; j <= servers; j++) {
            T transform = between.at(death(j));
            T odds = domain.divide(products.get(j - 1), domain.subtract(domain.one(), transform));
            products.add(domain.multiply(odds, transform));
            terms.add(domain.divide(
                    domain.multiply(NumericDomain.binomial(domain, domain.of(servers), j), quotient(j, transform)),
                    domain.multiply(products.get(j), domain.subtract(domain.one(), transform))));
        }
        List<T> moments =
                Vectors.of(servers, r -> domain.multiply(products.get(r), domain.sum(terms.subList(r, servers))));
        return Vectors.of(
                servers,
                n -> domain.sum(Vectors.of(
                        servers - n,
                        k -> domain.multiply(
                                domain.multiply(
                                        domain.of(k % 2 == 0 ? 1 : -1),
                                        NumericDomain.binomial(domain, domain.of((long) n + k), k)),
                                moments.get(n + k)))));
    }

    private BirthDeath<T> process(Function<Line<T>, Weights<T>> weights) {
        List<T> found = found();
        T geometric = domain.divide(found.get(servers - 1), domain.subtract(domain.one(), ratio));
        T total = domain.add(domain.sum(found.subList(0, servers - 1)), geometric);
        // The times at the levels from 1 up, for each arrival, are the crossings over the rates of death.
        T occupied = domain.add(
                domain.sum(Vectors.of(servers - 1, n -> domain.divide(found.get(n), death(n + 1)))),
                domain.divide(geometric, death(servers)));
        Evaluator<T> bound = names.with("#birth", domain.multiply(ratio, death(servers)));
        Expr birth = Expr.name("#birth");
        for (int n = servers - 1; n >= 0; n--) {
            T time = n == 0
                    ? domain.subtract(domain.divide(total, rate), occupied)
                    : domain.divide(found.get(n - 1), death(n));
            bound = bound.with("#birth" + n, domain.divideByNonZero(found.get(n), time));
            birth = Expr.of(
                    Operator.IF, Expr.of(Operator.EQUAL, Line.LEVEL, Expr.of(n)), Expr.name("#birth" + n), birth);
        }
        Text place = Text.of("the queue");
        Expr death = Expr.product(List.of(Expr.of(Operator.MIN, Line.LEVEL, Expr.of(servers)), model.rate()));
        Line<T> line = new Line<>(
                new BirthDeathModel<T>(
                        BirthDeathModel.LEVEL,
                        new BirthDeathModel.Rate(place, birth),
                        new BirthDeathModel.Rate(place, death),
                        Optional.of(Expr.of(servers)),
                        Optional.empty(),
                        Discipline.FCFS),
                bound);
        return new BirthDeath<>(line, weights.apply(line), start -> new Span(Optional.of(0L), Optional.empty()));
    }

    public static <T> GeneralQueue<T> of(
            GeneralModel<?> model,
            Evaluator<T> names,
            Function<Line<T>, Weights<T>> weights,
            Discipline discipline,
            TransientSolver<T> transients) {
        BirthDeath<T> process = new Renewals<>(model, names).process(weights);
        Times<T> times = new LineTimes<>(process, Optional.empty(), Optional::empty, transients);
        return new GeneralQueue<>(
                process,
                steady -> GeneralQueue.inTurn(
                        served -> served ? times.sojourn() : times.waiting(),
                        steady,
                        times::arriving,
                        discipline,
                        transients));
    }
}
