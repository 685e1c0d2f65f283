package org.qderive.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * The transition system of a queue that was written in blocks: a rule for each entry, from the level on at which that keeps one form.
 *
 * @param level the name for the number of customers
 */
record BlockRules(QueueModel<Formula> queue, String level, FormulaField field) {
    /** The methods that read rules take them one by one, so they are no use for a large generator. */
    private static final int RULE_LIMIT = 600;

    /** A move between two phases, and the change in the level. */
    private record Entry(int step, int from, int to) {
        <S> S in(Blocks<S> blocks) {
            Matrix<S> block =
                    List.of(blocks.down(), blocks.local(), blocks.up()).get(step + 1);
            return from < block.height() && to < block.width()
                    ? block.get(from, to)
                    : block.field().zero();
        }
    }

    TransitionSystem system() {
        int phases = queue.labels().size();
        List<Rule> rules = new ArrayList<>();
        for (int step = -1; step <= 1; step++) {
            for (int cell = 0; cell < phases * phases; cell++) {
                addRules(new Entry(step, cell / phases, cell % phases), rules);
            }
        }
        Generator<Formula> generator = queue.generator();
        Optional<Expr> capacity = generator.isFinite() ? Optional.of(Expr.of(generator.top())) : Optional.empty();
        TransitionSystem system = TransitionSystem.ofLevel(level, rules, phases)
                .with(new TransitionSystem.Counting(queue.servers().map(Expr::of), capacity));
        return phases == 1 ? system : system.withPhase(QueueModel.PHASE);
    }

    private void addRules(Entry entry, List<Rule> rules) {
        Generator<Formula> generator = queue.generator();
        Expr count = Expr.name(level);
        UnaryOperator<Formula> eventual = eventual(entry);
        // The ranges stop a move down from level 0, and up from the capacity.
        int lowest = entry.step < 0 ? 1 : 0;
        int from = generator.top() + (generator.isFinite() && entry.step > 0 ? 0 : 1);
        while (from > lowest && isRateAt(from - 1, entry, eventual)) {
            from--;
        }
        for (int m = lowest; m < from; m++) {
            Formula rate = entry.in(generator.boundary().get(m).blocks());
            addRule(entry, rate, Optional.of(Expr.of(Operator.EQUAL, count, Expr.of(m))), rules);
        }
        addRule(
                entry,
                eventual.apply(Formula.of(field.fresh(level, Sign.NON_NEGATIVE, true))),
                from > lowest
                        ? Optional.of(Expr.of(Operator.GREATER_OR_EQUAL, count, Expr.of(from)))
                        : Optional.empty(),
                rules);
    }

    /** The rate of an entry at the high levels, as a function of the level. */
    private UnaryOperator<Formula> eventual(Entry entry) {
        Generator<Formula> generator = queue.generator();
        if (generator.variation().isPresent()) {
            Germ<Formula> rate = entry.in(generator.variation().get().eventual().blocks());
            return customers -> rate.at(field, customers);
        }
        int last = Math.max(0, generator.top() - (entry.step > 0 ? 1 : 0));
        Formula rate =
                entry.in(generator.next().orElse(generator.boundary().get(last)).blocks());
        return customers -> rate;
    }

    private boolean isRateAt(int m, Entry entry, UnaryOperator<Formula> eventual) {
        Formula listed = entry.in(queue.generator().boundary().get(m).blocks());
        return field.provisos()
                .evaluateIfRegular(() -> eventual.apply(field.of(m)))
                .filter(rate -> rate.value().equals(listed))
                .isPresent();
    }

    private void addRule(Entry entry, Formula rate, Optional<Expr> levels, List<Rule> rules) {
        if (field.isZero(rate)) {
            return;
        }
        if (rules.size() >= RULE_LIMIT) {
            throw new UndecidedException("the blocks have more than " + RULE_LIMIT + " entries");
        }
        Map<String, Long> shifts =
                new HashMap<>(Map.of(level, (long) entry.step, QueueModel.PHASE, (long) entry.to - entry.from));
        shifts.values().removeIf(shift -> shift == 0);
        Rule rule = Rule.shifting(rules.size() + 1, field.write(rate), levels, shifts);
        rules.add(
                queue.labels().size() == 1
                        ? rule
                        : rule.onlyWhere(Expr.of(Operator.EQUAL, Expr.name(QueueModel.PHASE), Expr.of(entry.from))));
    }
}
