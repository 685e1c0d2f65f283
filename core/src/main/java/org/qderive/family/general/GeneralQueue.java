package org.qderive.family.general;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.mg1.Mg1;
import org.qderive.family.mg1.Mg1Times;
import org.qderive.family.mg1.RandomTime;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.language.taylor.Jet;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/** A solved queue: the distribution of its number of customers, and its times, given the quantities of that distribution. */
public record GeneralQueue<T>(Occupancy<T> occupancy, Function<Evaluator<T>, Times<T>> times) {
    /** The customers are those of the plain queue, and independently those who came in the part of a vacation that has passed (Fuhrmann and Cooper 1985). */
    public static <T> GeneralQueue<T> withVacations(
            GeneralModel<?> model, Evaluator<T> names, Discipline discipline, TransientSolver<T> transients) {
        Domain<T> domain = transients.domain();
        RandomTime<T> service = new RandomTime<>(model.distribution(), names);
        RandomTime<T> vacation = new RandomTime<>(model.vacation().orElseThrow(), names);
        T rate = names.value(model.rate());
        T load = domain.multiply(rate, service.moment(1));
        new Generator.Flows<>(rate, domain.divide(domain.one(), service.moment(1))).requireStable(domain);
        return new GeneralQueue<>(
                new ByTransform<>(domain, rate, load, (jets, z) -> {
                    Jet<T> s = jets.multiply(jets.constant(rate), jets.subtract(jets.one(), z));
                    return jets.multiply(
                            vacation.residual(jets, s),
                            Mg1.TRANSFORM.in(
                                    jets,
                                    Map.of(
                                            "idle",
                                            jets.constant(domain.subtract(domain.one(), load)),
                                            "z",
                                            z,
                                            "A",
                                            service.transform(jets, s, 1))));
                }),
                steady -> new Mg1Times<>(steady, model.rate(), service, Optional.of(vacation), discipline, transients));
    }

    static int servers(GeneralModel<?> model, Evaluator<?> names, int limit) {
        long servers = Walker.whole(names, model.servers().orElseThrow());
        if (servers > limit) {
            throw new TooLargeException("this queue has " + servers + " servers, past the limit of " + limit);
        }
        return (int) servers;
    }

    /** The times of a queue for which only the order of arrival is solved. */
    static <T> Times<T> inTurn(
            Function<Boolean, TimeDistribution<T>> distribution,
            Evaluator<T> steady,
            BiFunction<Expr, Evaluator<T>, T> found,
            Discipline discipline,
            TransientSolver<T> transients) {
        Domain<T> domain = transients.domain();
        return new Times<>() {
            @Override
            public TransientSolver<T> transients() {
                return transients;
            }

            private TimeDistribution<T> ofCustomer(boolean served) {
                if (discipline != Discipline.FCFS) {
                    throw new UndecidedException(
                            "in this queue a customer's time is found only under fcfs. W and Wq are the same under "
                                    + discipline);
                }
                return distribution.apply(served);
            }

            @Override
            public TimeDistribution<T> waiting() {
                return ofCustomer(false);
            }

            @Override
            public TimeDistribution<T> sojourn() {
                return ofCustomer(true);
            }

            @Override
            public TimeDistribution<T> busy() {
                return meanBusy(steady, domain);
            }

            @Override
            public T arriving(Expr condition, Evaluator<T> names) {
                return found.apply(condition, names);
            }
        };
    }

    /** The share of time with customers, over the rate of the arrivals that find none. */
    public static <T> TimeDistribution<T> meanBusy(Evaluator<T> steady, Domain<T> domain) {
        Template mean = Template.of("(1 - empty)/(admitted found)");
        return Mg1Times.meanOnly(
                () -> steady.value(mean.with(Map.of(
                        "empty", Expr.quantity("level", Expr.of(0)),
                        "admitted",
                                Expr.of(
                                        Operator.DIVIDE,
                                        Expr.quantity("throughput"),
                                        Expr.sum(List.of(
                                                Expr.of(1),
                                                Expr.quantity("blocking").negated()))),
                        "found", Expr.quantity("arriving", Expr.of(Operator.EQUAL, Line.LEVEL, Expr.of(0)))))),
                domain,
                "in this queue");
    }
}
