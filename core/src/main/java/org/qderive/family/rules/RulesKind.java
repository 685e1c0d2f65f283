package org.qderive.family.rules;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeCompiler;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.queue.QueueKeys;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.Model;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;

/**
 * Variables and guarded transitions. Without an unbounded variable that is a finite chain, and with one and bounded jumps a queue
 * with phases. Anything else moves on a lattice.
 */
public final class RulesKind implements Kind {
    @Override
    public String name() {
        return "rules";
    }

    @Override
    public List<String> keys() {
        return List.of(
                "variables",
                "transitions",
                "initial",
                "servers",
                "serving",
                "capacity",
                "customers",
                "time",
                "strict",
                "assert",
                Discipline.KEY);
    }

    @Override
    public Set<String> variables(Fields fields) {
        return Variable.declarations(fields).keySet();
    }

    @Override
    public List<Node> counts(Fields fields) {
        return Sizes.of(fields).stream()
                .<Node>map(name -> new Node.Scalar(Text.of(name)))
                .toList();
    }

    /** The rates are checked by working out one structure of the system: its finite chain, its levels or its lattice. */
    @Override
    public <T> Model<T> read(Fields fields, ModelReader<T> reading) {
        RuleFile file = RuleFile.read(fields, reading);
        TransitionSystem system = file.system();
        boolean symbolic = Sizes.of(fields).stream().anyMatch(name -> isSymbolic(name, reading));
        if (symbolic
                || system.ranges().size() - system.bounded().size() > 1
                || system.rules().stream()
                        .anyMatch(rule -> rule.family()
                                .filter(each -> each.to().is(Operator.INFINITY))
                                .isPresent())) {
            return new LatticeModel<>(LatticeCompiler.of(system, reading));
        }
        Rules<T> rules = new Rules<>(file, reading);
        if (system.level().isEmpty()) {
            return ChainCompiler.model(rules);
        }
        return withLongJumps(system, reading)
                .<Model<T>>map(LatticeModel::new)
                .orElseGet(() -> new QueueCompiler<>(rules, QueueKeys.capacity(fields, reading))
                        .model(QueueKeys.servers(fields, reading)));
    }

    private static <T> boolean isSymbolic(String name, ModelReader<T> reading) {
        Expr size = reading.parameters().expand(Expr.name(name));
        return size instanceof Expr.Variable
                && reading.domain().isWhole(reading.evaluator().value(size))
                && reading.domain().rational(reading.evaluator().value(size)).isEmpty();
    }

    /** The lattice, if the level can change by more than any fixed amount. */
    private static Optional<Lattice> withLongJumps(TransitionSystem rules, ModelReader<?> reading) {
        String level = rules.level().orElseThrow();
        boolean doubtful = rules.counting().capacity().isEmpty()
                && rules.rules().stream()
                        .anyMatch(rule -> rule.family()
                                        .filter(each -> each.to().freeNames().contains(level))
                                        .isPresent()
                                || (rule.set().containsKey(level) && rule.step(level) == 0));
        return doubtful ? LatticeCompiler.ifPossible(rules, reading).filter(Lattice::hasLongJumps) : Optional.empty();
    }
}
