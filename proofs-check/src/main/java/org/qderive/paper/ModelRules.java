package org.qderive.paper;

import java.util.ArrayList;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.queue.Blocks;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.family.queue.Generator;
import java.util.HashMap;
import org.qderive.family.queue.Level;
import java.util.List;
import java.util.Map;
import org.qderive.math.algebra.Matrix;
import org.qderive.language.expression.Operator;
import java.util.Optional;
import org.qderive.family.queue.QueueModel;
import org.qderive.model.quantity.Rulebook;
import org.qderive.study.Study;
import org.qderive.language.expression.Text;
import java.util.function.ToIntFunction;
import org.qderive.math.algebra.Vectors;
/** The transitions of a model as rules, however it was written. */
final class ModelRules {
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
                    open.level(), open.bounded(), open.ranges(), open.rules(),
                    new Rulebook.Counting(Optional.empty(), line.servers(), line.capacity()), false, open.values()));
        }
        return study.model().rulebook().or(() -> study.model() instanceof QueueModel<Formula> queue ? ofBlocks(queue, study.field()) : Optional.empty());
    }

    private static Optional<Rulebook> ofBlocks(QueueModel<Formula> queue, FormulaField field) {
        Generator<Formula> generator = queue.generator();
        if (generator.variation().isPresent() || generator.top() > LEVEL_LIMIT) {
            return Optional.empty();
        }
        List<Rulebook.Rule> rules = new ArrayList<>();
        List<Level<Formula>> levels = Vectors.concat(generator.boundary(), generator.next().stream().toList());
        for (int m = 0; m < levels.size(); m++) {
            Blocks<Formula> blocks = levels.get(m).blocks();
            Expr where = Expr.of(m > generator.top() ? Operator.GREATER_OR_EQUAL : Operator.EQUAL, LEVEL, Expr.of(m));
            for (int step = -1; step <= 1; step++) {
                Matrix<Formula> block = List.of(blocks.down(), blocks.local(), blocks.up()).get(step + 1);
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
        return Optional.of(Rulebook.ofLevel(QueueModel.CUSTOMERS, rules, queue.labels().size()).withPhase(QueueModel.PHASE));
    }

    private static Rulebook.Rule rule(Expr rate, Expr when, int step, Map<String, Expr> phase) {
        Map<String, Expr> set = new HashMap<>(phase);
        set.put(QueueModel.CUSTOMERS, Expr.sum(List.of(LEVEL, Expr.of(step))));
        return new Rulebook.Rule(Text.of(ExprPrinter.print(rate)), Optional.empty(), rate, Optional.of(when), set, Optional.empty());
    }

    /** The rates as the literature names them: λ_n and μ_n on a line, and λ_i, μ_i, η_i and η_ij with phases. */
    static Optional<Expr> rate(Study study, String letter, List<Expr> indices, ToIntFunction<Expr> position) {
        if (study.model() instanceof BirthDeathModel<Formula> line && indices.size() == 1 && letter.matches("lambda|mu")) {
            Expr level = indices.get(0);
            Expr rate = (letter.equals("mu") ? line.death() : line.birth()).expression().substitute(Map.of(BirthDeathModel.LEVEL, level));
            Optional<Expr> exists = letter.equals("mu")
                    ? Optional.of(Expr.of(Operator.GREATER, level, Expr.of(0)))
                    : line.capacity().map(most -> Expr.of(Operator.LESS, level, most));
            return Optional.of(exists.map(test -> Expr.of(Operator.IF, test, rate, Expr.of(0))).orElse(rate));
        }
        if (!(study.model() instanceof QueueModel<Formula> queue && queue.isModulated() && queue.generator().settles())
                || !(letter + indices.size()).matches("lambda1|mu1|eta1|eta2")) {
            return Optional.empty();
        }
        Blocks<Formula> blocks = queue.generator().repeating().blocks();
        int i = position.applyAsInt(indices.get(0));
        Matrix<Formula> block = letter.equals("eta") ? blocks.local() : letter.equals("mu") ? blocks.down() : blocks.up();
        return Optional.of(study.field().write(indices.size() == 1 ? block.rowSums().get(i) : block.get(i, position.applyAsInt(indices.get(1)))));
    }
}
