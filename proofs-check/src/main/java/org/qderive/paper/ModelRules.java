package org.qderive.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.Rulebook;
import org.qderive.study.Study;

/** The transitions of a model as rules, however it was written. */
final class ModelRules {
    /** The stems of the names that {@link #rate} may know. */
    static final String LETTERS = "lambda|mu|eta|nu|q|Q|gamma";

    private static final int LEVEL_LIMIT = 30;
    private static final Expr LEVEL = Expr.name(QueueModel.CUSTOMERS);
    private static final Expr PHASE = Expr.name(QueueModel.PHASE);

    private ModelRules() {}

    static Optional<Rulebook> of(Study study) {
        if (study.model() instanceof BirthDeathModel<Formula> line) {
            Rulebook open = Rulebook.ofLevel(
                    QueueModel.CUSTOMERS,
                    List.of(
                            rule(line.birth().expression(), Expr.of(Operator.TRUE), 1, Map.of()),
                            rule(line.death().expression(), Expr.of(Operator.TRUE), -1, Map.of())),
                    1);
            return Optional.of(new Rulebook(
                    open.level(),
                    open.bounded(),
                    open.ranges(),
                    open.rules(),
                    new Rulebook.Counting(Optional.empty(), line.servers(), line.capacity()),
                    false,
                    open.values()));
        }
        return study.model()
                .rulebook()
                .or(() -> study.model() instanceof QueueModel<Formula> queue
                        ? ofBlocks(queue, study.field())
                        : Optional.empty());
    }

    private static Optional<Rulebook> ofBlocks(QueueModel<Formula> queue, FormulaField field) {
        Generator<Formula> generator = queue.generator();
        if (generator.variation().isPresent() || generator.top() > LEVEL_LIMIT) {
            return Optional.empty();
        }
        List<Rulebook.Rule> rules = new ArrayList<>();
        List<Level<Formula>> levels =
                Vectors.concat(generator.boundary(), generator.next().stream().toList());
        for (int m = 0; m < levels.size(); m++) {
            Blocks<Formula> blocks = levels.get(m).blocks();
            Expr where = Expr.of(m > generator.top() ? Operator.GREATER_OR_EQUAL : Operator.EQUAL, LEVEL, Expr.of(m));
            for (int step = -1; step <= 1; step++) {
                Matrix<Formula> block =
                        List.of(blocks.down(), blocks.local(), blocks.up()).get(step + 1);
                for (int i = 0; i < block.height(); i++) {
                    for (int j = 0; j < block.width(); j++) {
                        if (!field.isZero(block.get(i, j))) {
                            rules.add(rule(
                                    field.write(block.get(i, j)),
                                    Expr.of(Operator.AND, Expr.of(Operator.EQUAL, PHASE, Expr.of(i)), where),
                                    step,
                                    Map.of(QueueModel.PHASE, Expr.of(j))));
                        }
                    }
                }
            }
        }
        return Optional.of(
                Rulebook.ofLevel(QueueModel.CUSTOMERS, rules, queue.labels().size())
                        .withPhase(QueueModel.PHASE));
    }

    private static Rulebook.Rule rule(Expr rate, Expr when, int step, Map<String, Expr> phase) {
        Map<String, Expr> set = new HashMap<>(phase);
        set.put(QueueModel.CUSTOMERS, Expr.sum(List.of(LEVEL, Expr.of(step))));
        return new Rulebook.Rule(
                Text.of(ExprPrinter.print(rate)), Optional.empty(), rate, Optional.of(when), set, Optional.empty());
    }

    /** The rates as the literature names them: λ_n and μ_n on a line; λ_i, μ_i, η_i and η_ij with phases; ν_i and q_ij in a chain; λ_i, γ_i and Q_ij in a network. */
    static Optional<Expr> rate(Study study, String letter, List<Expr> indices, ToIntFunction<Expr> position) {
        if (study.model() instanceof BirthDeathModel<Formula> line
                && indices.size() == 1
                && letter.matches("lambda|mu")) {
            Expr level = indices.get(0);
            Expr rate = (letter.equals("mu") ? line.death() : line.birth())
                    .expression()
                    .substitute(Map.of(BirthDeathModel.LEVEL, level));
            Optional<Expr> exists = letter.equals("mu")
                    ? Optional.of(Expr.of(Operator.GREATER, level, Expr.of(0)))
                    : line.capacity().map(most -> Expr.of(Operator.LESS, level, most));
            return Optional.of(exists.map(test -> Expr.of(Operator.IF, test, rate, Expr.of(0)))
                    .orElse(rate));
        }
        IntUnaryOperator at = k -> position.applyAsInt(indices.get(k));
        String shape = letter + indices.size();
        if (study.model() instanceof ChainModel<Formula> chain
                && chain.rulebook().isEmpty()
                && shape.matches("nu1|q2")) {
            return Optional.of(study.field()
                    .write(
                            shape.equals("nu1")
                                    ? chain.rates().leaving(at.applyAsInt(0))
                                    : chain.rates().get(at.applyAsInt(0), at.applyAsInt(1))));
        }
        if (study.model() instanceof NetworkModel<Formula> network && shape.matches("lambda1|gamma1|Q2")) {
            return shape.equals("lambda1")
                    ? Optional.of(Expr.quantity("throughput", network.labels().argument(at.applyAsInt(0))))
                    : network.routing()
                            .map(routing -> study.field()
                                    .write(
                                            shape.equals("Q2")
                                                    ? routing.get(at.applyAsInt(0), at.applyAsInt(1))
                                                    : network.arrivals().get(at.applyAsInt(0))));
        }
        if (!(study.model() instanceof QueueModel<Formula> queue
                        && queue.isModulated()
                        && queue.generator().settles())
                || !shape.matches("lambda1|mu1|eta1|eta2")) {
            return Optional.empty();
        }
        Blocks<Formula> blocks = queue.generator().repeating().blocks();
        int i = position.applyAsInt(indices.get(0));
        Matrix<Formula> block =
                letter.equals("eta") ? blocks.local() : letter.equals("mu") ? blocks.down() : blocks.up();
        return Optional.of(study.field()
                .write(
                        indices.size() == 1
                                ? block.rowSums().get(i)
                                : block.get(i, position.applyAsInt(indices.get(1)))));
    }
}
