package org.qderive.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.qderive.model.quantity.TransitionSystem;

/** The transitions of a queue that was not written as rules, as rules. */
final class ModelRules {
    private static final int LEVEL_LIMIT = 30;
    private static final Expr LEVEL = Expr.name(QueueModel.CUSTOMERS);
    private static final Expr PHASE = Expr.name(QueueModel.PHASE);

    private ModelRules() {}

    static Optional<TransitionSystem> ofBlocks(QueueModel<Formula> queue, FormulaField field) {
        Generator<Formula> generator = queue.generator();
        if (generator.variation().isPresent() || generator.top() > LEVEL_LIMIT) {
            return Optional.empty();
        }
        List<TransitionSystem.Rule> rules = new ArrayList<>();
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
        return Optional.of(TransitionSystem.ofLevel(
                        QueueModel.CUSTOMERS, rules, queue.labels().size())
                .withPhase(QueueModel.PHASE));
    }

    private static TransitionSystem.Rule rule(Expr rate, Expr when, int step, Map<String, Expr> phase) {
        Map<String, Expr> set = new HashMap<>(phase);
        set.put(QueueModel.CUSTOMERS, Expr.sum(List.of(LEVEL, Expr.of(step))));
        return new TransitionSystem.Rule(
                Text.of(ExprPrinter.print(rate)), Optional.empty(), rate, Optional.of(when), set, Optional.empty());
    }
}
