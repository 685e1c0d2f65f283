package org.qderive.family.rules;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeCompiler;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.queue.QueueKeys;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.Discipline;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;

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

    /** Reads the rules, and hands the model to the one of three functions that takes its family. */
    public static <T, R> R read(
            Fields fields,
            ModelReader<T> reading,
            Function<QueueModel<T>, R> queue,
            Function<ChainModel<T>, R> chain,
            Function<LatticeModel<T>, R> lattice) {
        RuleFile file = RuleFile.read(fields, reading);
        TransitionSystem rulebook = file.rulebook();
        boolean symbolic = Sizes.of(fields).stream().anyMatch(name -> isSymbolic(name, reading));
        if (symbolic
                || rulebook.ranges().size() - rulebook.bounded().size() > 1
                || rulebook.rules().stream()
                        .anyMatch(rule -> rule.family()
                                .filter(each -> each.to().is(Operator.INFINITY))
                                .isPresent())) {
            return lattice.apply(new LatticeModel<>(LatticeCompiler.of(rulebook, reading)));
        }
        Rules<T> rules = new Rules<>(file, reading);
        if (rulebook.level().isEmpty()) {
            return chain.apply(ChainCompiler.model(rules));
        }
        return withLongJumps(rulebook, reading)
                .map(LatticeModel<T>::new)
                .map(lattice)
                .orElseGet(() -> queue.apply(new QueueCompiler<>(rules, QueueKeys.capacity(fields, reading))
                        .model(QueueKeys.servers(fields, reading))));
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
