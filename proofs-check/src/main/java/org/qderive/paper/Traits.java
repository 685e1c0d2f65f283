package org.qderive.paper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Matrix;
import org.qderive.model.system.TransitionSystem;
import org.qderive.study.Study;
import org.qderive.view.Views;

/**
 * What the reading of a paper needs to know of the way in which a model was written.
 *
 * @param rules its transitions, where they can be had
 * @param rates those that the literature has letters for
 */
record Traits(Supplier<Optional<TransitionSystem>> rules, Rates rates, Set<Fact> facts) {
    enum Fact {
        /** Its states are a phase and a level. */
        PHASED,
        /** Its rates vary for ever, so that its G has no closed form. */
        VARYING,
        /** Every moment of its steady state is finite. */
        GEOMETRIC,
        /** Its own formulas take the moments to be finite. */
        ASSUMES_MOMENTS,
        /** Papers define the letters of its rates, and do not derive them. */
        DEFINES_RATES,
        /** Papers often mean an embedded chain by π. */
        EMBEDDED
    }

    /** The rate that a letter with some indices stands for. */
    interface Rates {
        /** The stems of such letters. */
        String LETTERS = "lambda|mu|eta|nu|q|Q|gamma";

        /** The name is the stem and the number of indices, as in eta2. Each index can also be had as the position of a phase. */
        Optional<Expr> of(String name, List<Expr> indices, IntUnaryOperator position);
    }

    static Traits of(Study study) {
        Views views = study.views();
        ByStructure traits = new ByStructure(study.field(), views);
        if (views.levels().isGiven()) {
            return traits.queue(views.levels().get());
        }
        if (views.line().isGiven()) {
            return traits.birthDeath(views.line().get());
        }
        if (views.chain().isGiven()) {
            return traits.chain(views.chain().get());
        }
        if (views.network().isGiven()) {
            return traits.network(views.network().get());
        }
        Set<Fact> facts = views.lattice().isGiven()
                ? Set.of(Fact.ASSUMES_MOMENTS)
                : views.affine().isGiven() ? Set.of() : Set.of(Fact.EMBEDDED);
        return new Traits(study.model()::writtenRules, (name, indices, at) -> Optional.empty(), facts);
    }

    boolean is(Fact fact) {
        return facts.contains(fact);
    }

    Optional<Expr> rate(String letter, List<Expr> indices, ToIntFunction<Expr> position) {
        return rates.of(letter + indices.size(), indices, k -> position.applyAsInt(indices.get(k)));
    }

    private record ByStructure(FormulaField field, Views views) {
        Traits queue(QueueModel<Formula> model) {
            Generator<Formula> generator = model.generator();
            return new Traits(
                    () -> model.writtenRules()
                            .or(() -> views.system()
                                    .find()
                                    .filter(rules -> generator.variation().isEmpty())
                                    .map(rules ->
                                            rules.bounded().isEmpty() ? rules.withPhase(QueueModel.PHASE) : rules)),
                    (name, indices, at) -> Optional.of(name)
                            .filter(any ->
                                    model.isModulated() && generator.settles() && name.matches("lambda1|mu1|eta1|eta2"))
                            .map(any -> {
                                Blocks<Formula> blocks = generator.repeating().blocks();
                                Matrix<Formula> block = name.startsWith("eta")
                                        ? blocks.local()
                                        : name.equals("mu1") ? blocks.down() : blocks.up();
                                return field.write(
                                        indices.size() == 1
                                                ? block.rowSums().get(at.applyAsInt(0))
                                                : block.get(at.applyAsInt(0), at.applyAsInt(1)));
                            }),
                    Set.of(Fact.PHASED, generator.variation().isEmpty() ? Fact.GEOMETRIC : Fact.VARYING));
        }

        Traits birthDeath(BirthDeathModel<Formula> model) {
            return new Traits(
                    model::transitions,
                    (name, indices, at) -> Optional.of(name)
                            .filter(any -> name.matches("lambda1|mu1"))
                            .map(any -> {
                                Expr level = indices.get(0);
                                Expr rate = (name.equals("mu1") ? model.death() : model.birth())
                                        .expression()
                                        .substitute(Map.of(BirthDeathModel.LEVEL, level));
                                Optional<Expr> exists = name.equals("mu1")
                                        ? Optional.of(Expr.of(Operator.GREATER, level, Expr.of(0)))
                                        : model.capacity().map(most -> Expr.of(Operator.LESS, level, most));
                                return exists.map(test -> Expr.of(Operator.IF, test, rate, Expr.of(0)))
                                        .orElse(rate);
                            }),
                    Set.of(Fact.DEFINES_RATES));
        }

        Traits chain(ChainModel<Formula> model) {
            return new Traits(
                    model::writtenRules,
                    (name, indices, at) -> Optional.of(name)
                            .filter(any -> model.writtenRules().isEmpty() && name.matches("nu1|q2"))
                            .map(any -> field.write(
                                    name.equals("nu1")
                                            ? model.rates().leaving(at.applyAsInt(0))
                                            : model.rates().get(at.applyAsInt(0), at.applyAsInt(1)))),
                    Set.of());
        }

        Traits network(NetworkModel<Formula> model) {
            return new Traits(
                    Optional::empty,
                    (name, indices, at) -> name.equals("lambda1")
                            ? Optional.of(
                                    Expr.quantity("throughput", model.labels().argument(at.applyAsInt(0))))
                            : model.routing()
                                    .filter(any -> name.matches("gamma1|Q2"))
                                    .map(routing -> field.write(
                                            name.equals("Q2")
                                                    ? routing.get(at.applyAsInt(0), at.applyAsInt(1))
                                                    : model.arrivals().get(at.applyAsInt(0)))),
                    Set.of());
        }
    }
}
