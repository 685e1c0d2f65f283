package org.qderive.family.general;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.mg1.FixedService;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.TransientSolver;
import org.qderive.work.Work;

/**
 * The M/D/c queue. One service time on, those in service have left, and a Poisson number have come. So the generating function is a
 * polynomial of degree c over z^c·e^(a(1 − z)) − 1, and has the roots of that in the unit disk (Crommelin 1932).
 */
public final class FixedServers {
    private static final int SERVER_LIMIT = 500;

    private FixedServers() {}

    /** The queue, given how to find for a load and a number of servers the monic polynomial of the roots inside the unit circle. */
    public static <T> GeneralQueue<T> of(
            GeneralModel<?> model,
            Evaluator<T> names,
            BiFunction<T, Integer, Polynomial<T>> roots,
            Discipline discipline,
            TransientSolver<T> transients) {
        Domain<T> domain = transients.domain();
        int servers = GeneralQueue.servers(model, names, SERVER_LIMIT);
        T rate = names.value(model.rate());
        T time = names.value(model.distribution().constant().orElseThrow());
        T offered = domain.multiply(rate, time);
        new Generator.Flows<>(rate, domain.divide(domain.of(servers), time)).requireStable(domain);
        Lazy<Polynomial<T>> above = new Lazy<>(() -> {
            Polynomial<T> inside = roots.apply(domain.divide(offered, domain.of(servers)), servers);
            return inside.scale(
                    domain.divideByNonZero(domain.subtract(domain.of(servers), offered), inside.at(domain.one())));
        });
        BiFunction<Jets<T>, Jet<T>, Jet<T>> ahead = (jets, z) -> jets.function(
                Operator.EXP, List.of(jets.multiply(jets.constant(offered), jets.subtract(jets.one(), z))));
        BiFunction<Jets<T>, Jet<T>, Jet<T>> generating = (jets, z) -> jets.divide(
                jets.multiply(
                        jets.subtract(z, jets.one()),
                        above.get().map(jets, jets::constant).at(z)),
                jets.subtract(jets.multiply(jets.pow(z, servers), ahead.apply(jets, z)), jets.one()));
        // Nobody overtakes, so a departure leaves those who came during the customer's time.
        Function<Boolean, BiFunction<Integer, T, T>> weighted =
                served -> TimeDistribution.byTransform(domain, (jets, s) -> {
                    Jet<T> z = jets.subtract(jets.one(), jets.divide(s, jets.constant(rate)));
                    return served
                            ? generating.apply(jets, z)
                            : jets.multiply(generating.apply(jets, z), ahead.apply(jets, z));
                });
        return new GeneralQueue<>(
                new ByTransform<>(domain, rate, offered, generating),
                steady -> GeneralQueue.inTurn(
                        served -> new FixedService<>(steady, rate, time, servers)
                                .distribution(weighted.apply(served), served),
                        steady,
                        (condition, asked) -> asked.value(Expr.quantity("prob", condition)),
                        discipline,
                        transients));
    }

    /** For two servers the root is a value of Lambert's function. */
    public static <T> Polynomial<T> inClosedForm(Domain<T> domain, T load, int servers) {
        if (servers != 2) {
            throw new UndecidedException(
                    "with more than two servers the roots have no closed form. Give the symbols values with --set NAME=VALUE, to get proved digits");
        }
        return Polynomial.vanishingAt(
                domain, Template.of("-lambertw(x exp(-x))/x").in(domain, Map.of("x", load)));
    }

    /** Each root is the fixed point of z ↦ ω·e^(ρ(z − 1)), for an ω with ω^c = 1. That map contracts the unit disk by ρ, which bounds the error of Newton's guess. */
    public static Polynomial<Numeric> inBalls(NumericDomain coarse, Numeric load, int servers) {
        NumericDomain domain = new NumericDomain(coarse.precision() + 4 * servers);
        Ball turn = domain.real(domain.divide(domain.multiply(domain.of(2), pi(domain)), domain.of(servers)));
        Polynomial<Numeric> product = Polynomial.constant(domain, domain.one());
        for (int j = 1; j < servers; j++) {
            Numeric unit = domain.exp(new ComplexBall(Ball.ZERO, turn.multiply(Ball.of(j), domain.precision())));
            UnaryOperator<Numeric> map =
                    z -> domain.multiply(unit, domain.exp(domain.multiply(load, domain.subtract(z, domain.one()))));
            Numeric root = domain.zero();
            for (int round = 0;
                    round < 2 * Long.SIZE && !domain.isNegligible(domain.subtract(map.apply(root), root), domain.one());
                    round++) {
                Work.checkpoint();
                Numeric image = map.apply(root);
                root = domain.add(
                                root,
                                domain.divide(
                                        domain.subtract(image, root),
                                        domain.subtract(domain.one(), domain.multiply(load, image))))
                        .enclose(domain.precision())
                        .midpoint();
            }
            if (domain.sign(domain.subtract(
                            domain.one(), domain.squaredModulus(root).orElseThrow()))
                    != Sign.POSITIVE) {
                throw new ImpreciseException("find a root in the unit disk");
            }
            ComplexBall miss = domain.subtract(map.apply(root), root).enclose(domain.precision());
            Ball error = domain.real(domain.divide(
                    domain.add(
                            ComplexBall.of(miss.re().largest()),
                            ComplexBall.of(miss.im().largest())),
                    domain.subtract(domain.one(), load)));
            ComplexBall centre = root.enclose(domain.precision());
            product = product.multiply(Polynomial.vanishingAt(
                    domain,
                    new ComplexBall(
                            centre.re().widen(error, domain.precision()),
                            centre.im().widen(error, domain.precision()))));
        }
        // The roots come in conjugate pairs.
        return product.map(
                coarse,
                coefficient ->
                        ComplexBall.of(coefficient.enclose(domain.precision()).re()));
    }

    /** Near π, the distance to it is less than twice the sine. */
    private static Numeric pi(NumericDomain domain) {
        Numeric guess = ComplexBall.of(Ball.of(Math.PI));
        for (int bits = 48; bits < domain.precision(); bits *= 3) {
            guess = domain.add(guess, domain.function(Operator.SIN, List.of(guess)))
                    .enclose(domain.precision())
                    .midpoint();
        }
        return domain.widen(guess, domain.multiply(domain.of(2), domain.function(Operator.SIN, List.of(guess))));
    }
}
