package org.qderive.view;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.network.NetworkModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * The transition system of a network. The jobs at a node are counted by its name, and also by n1, n2 and so on.
 *
 * @param taken the names that the model uses for something else, which keep that meaning
 */
record NetworkRules(NetworkModel<Formula> network, Predicate<String> taken) {
    private static String numbered(int node) {
        return "n" + (node + 1);
    }

    /** The variable of each node. No text can spell a name that begins with #. */
    List<String> counts() {
        return Vectors.of(network.labels().size(), node -> {
            if (network.labels().argument(node) instanceof Expr.Variable own && !taken.test(own.name())) {
                return own.name();
            }
            return (isFree(numbered(node)) ? "" : "#") + numbered(node);
        });
    }

    private boolean isFree(String name) {
        return !taken.test(name) && !network.labels().spellings().contains(name);
    }

    Map<String, Expr> aliases() {
        List<String> counts = counts();
        Map<String, Expr> aliases = new HashMap<>();
        for (int node = 0; node < counts.size(); node++) {
            if (isFree(numbered(node)) && !counts.get(node).equals(numbered(node))) {
                aliases.put(numbered(node), Expr.name(counts.get(node)));
            }
        }
        return aliases;
    }

    /** An open network starts empty, and a closed one with all its jobs at the first node. */
    TransitionSystem system(FormulaField field, Evaluator<Formula> names) {
        Matrix<Formula> routing = network.routing()
                .orElseThrow(() ->
                        new UndecidedException("the 'visits' do not fix the routing, and so not the transitions"));
        List<String> counts = counts();
        Optional<Expr> jobs = network.population().map(count -> field.write(names.value(count)));
        List<TransitionSystem.Range> ranges = Vectors.of(
                counts.size(),
                node -> new TransitionSystem.Range(
                        counts.get(node),
                        Expr.of(0),
                        jobs,
                        jobs.filter(any -> node == 0).orElse(Expr.of(0))));
        List<Rule> rules = new ArrayList<>();
        for (int node = 0; node < counts.size(); node++) {
            String here = counts.get(node);
            Expr service = network.stations()
                    .get(node)
                    .service()
                    .expression()
                    .substitute(Map.of(BirthDeathModel.LEVEL, Expr.name(here)));
            add(network.arrivals().get(node), Expr.of(1), Map.of(here, 1L), rules, field);
            add(field.subtract(field.one(), field.sum(routing.row(node))), service, Map.of(here, -1L), rules, field);
            for (int next = 0; next < counts.size(); next++) {
                if (next != node) {
                    add(routing.get(node, next), service, Map.of(here, -1L, counts.get(next), 1L), rules, field);
                }
            }
        }
        Expr serving = Expr.sum(Vectors.of(counts.size(), node -> {
            Expr count = Expr.name(counts.get(node));
            return network.stations()
                    .get(node)
                    .servers()
                    .map(most -> Expr.of(Operator.MIN, count, most))
                    .orElse(count);
        }));
        return TransitionSystem.of(
                ranges,
                rules,
                new TransitionSystem.Counting(
                        Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(serving), Optional.empty()));
    }

    private static void add(Formula factor, Expr rate, Map<String, Long> shifts, List<Rule> rules, FormulaField field) {
        if (!field.isZero(factor)) {
            List<Expr> factors = Stream.of(field.write(factor), rate)
                    .filter(part -> !part.equals(Expr.of(1)))
                    .toList();
            rules.add(Rule.shifting(rules.size() + 1, Expr.product(factors), Optional.empty(), shifts));
        }
    }
}
