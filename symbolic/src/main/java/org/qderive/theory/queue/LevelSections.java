package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.RuleTable;
import org.qderive.exposition.Statements;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/** The beginning of the derivation for any queue with phases: its model, its blocks and its balance equations. */
final class LevelSections {
    private static final int LISTED_PHASES = 20;
    private static final int MATRIX_STATES = 6;
    private static final int SHOWN_LEVELS = 4;

    private final Author author;
    private final Statements statements;
    private final QueueModel<Formula> model;
    private final Generator<Formula> generator;

    LevelSections(Author author, Statements statements, QueueModel<Formula> model) {
        this.author = author;
        this.statements = statements;
        this.model = model;
        generator = model.generator();
    }

    void model() {
        author.section("The model");
        Labels phases = model.labels();
        if (model.origin() instanceof QueueModel.Modulated rates) {
            author.say(
                    "A Markov chain on {} controls a queue. In phase $i$, with $m$ customers present, they arrive at rate $lambda_im$ and are served at rate $mu_im$; the phase changes to $j$ at rate $eta_ij$.",
                    Statements.count(phases.size(), "phase"));
            author.table(
                    List.of(author.math("i"), author.math("lambda_im"), author.math("mu_im")),
                    Vectors.of(
                            phases.size(),
                            i -> List.of(
                                    phases.get(i),
                                    rates.arrival().get(i),
                                    rates.service().get(i))));
            statements.matrix(
                    "The switching rates are",
                    Box.bracketed(author.math("eta_ij")),
                    generator.blocks().get(0).local(),
                    phases.size() > 1 ? LISTED_PHASES : 0);
        } else if (model.origin() instanceof QueueModel.ByRules written) {
            TransitionSystem rules = written.writtenRules();
            RuleTable.write(author, statements.premises(), rules);
            author.say(
                    (rules.counting().customers().isPresent()
                                    ? "We call {} the level"
                                    : "We call {} the number of customers")
                            + (rules.bounded().isEmpty()
                                    ? "; there is one phase."
                                    : " and {} the phase. There " + (phases.size() == 1 ? "is" : "are") + " {}."),
                    Expr.name(rules.level().orElseThrow()),
                    RuleTable.tuple(author, rules.bounded()),
                    Statements.count(phases.size(), "phase"));
        } else {
            author.say(
                    "The state is a level, which counts the customers, and one of {}. The level changes by one at a time.",
                    Statements.count(phases.size(), "phase"));
        }
        statements.premises().sayWhatSymbolsAre();
    }

    Document.Reference balanceEquations() {
        author.section("Balance equations");
        boolean grouped = generator.boundary().stream()
                        .flatMap(level -> level.states().stream())
                        .anyMatch(state -> state.offset() > 0)
                || (!generator.isFinite() && generator.stride() > 1);
        if (grouped) {
            author.say(
                    "Customers move in batches, so consecutive numbers of them are grouped into levels, and no move skips a level.");
            if (!generator.isFinite()) {
                author.say(
                        "Level {} begins at {}, and it and each higher level span {} numbers.",
                        generator.top(),
                        Statements.count(
                                (int) generator.boundary().get(generator.top()).first(), "customer"),
                        generator.stride());
            }
        }
        author.say(
                "Let $p(i,m)$ be the steady-state probability of phase $i$ with $m$ customers, and $row(k)$ the row of the probabilities of level $k$. Let $up(k)$, $local(k)$ and $down(k)$ hold the rates from level $k$ to the level above, within it, and to the level below; the diagonal of"
                        + " $local(k)$ is minus the rates of leaving. The flow out of each state equals the flow into it:");
        Document.Reference balance = author.display("row(k-1) up(k-1) + row(k) local(k) + row(k+1) down(k+1) = 0", ",");
        author.say("without the terms of levels that do not exist.");
        if (generator.isFinite()) {
            author.say(
                    "The highest level is {}, and there are {}.",
                    generator.top(),
                    Statements.count(
                            generator.boundary().stream().mapToInt(Level::size).sum(), "state"));
        } else if (generator.settles()) {
            author.say(
                    "At high levels every comparison in the rates has a fixed outcome, and what remains of them does not depend on the level. The blocks are the same from level {} on, where we call them $U$, $B$ and $D$.",
                    generator.top() + 1);
            show("They are", List.of("U", "B", "D"), generator.repeating().blocks(), block -> true);
        }
        lowBlocks();
        return balance;
    }

    private void lowBlocks() {
        for (int k = 0; k <= Math.min(generator.top(), generator.settles() ? SHOWN_LEVELS - 1 : 1); k++) {
            Blocks<Formula> level = generator.blocks().get(k);
            IntPredicate differs = block -> !generator.settles()
                    || !matrices(level)
                            .get(block)
                            .rows()
                            .equals(matrices(generator.repeating().blocks())
                                    .get(block)
                                    .rows());
            show(
                    "At level " + k + (generator.settles() ? " the blocks that differ are" : " the blocks are"),
                    List.of("up(" + k + ")", "local(" + k + ")", "down(" + k + ")"),
                    level,
                    differs);
        }
    }

    private static List<Matrix<Formula>> matrices(Blocks<Formula> blocks) {
        return List.of(blocks.up(), blocks.localWithDiagonal(), blocks.down());
    }

    private void show(String sentence, List<String> names, Blocks<Formula> blocks, IntPredicate chosen) {
        List<Matrix<Formula>> matrices = matrices(blocks);
        List<Integer> shown = IntStream.range(0, matrices.size())
                .filter(k -> matrices.get(k).width() > 0 && matrices.get(k).height() > 0 && chosen.test(k))
                .boxed()
                .toList();
        List<Box> displays = shown.stream()
                .flatMap(k -> statements.matrix(author.math(names.get(k)), matrices.get(k), MATRIX_STATES).stream())
                .toList();
        if (!displays.isEmpty() && displays.size() == shown.size()) {
            statements.display(sentence, displays);
        }
    }

    /** The probabilities of the states of one level, by name. */
    static List<Expr> names(Generator<Formula> generator, Labels phases, int level) {
        BigInteger height = BigInteger.valueOf(level);
        return Vectors.map(
                generator.states(height),
                state -> Expr.quantity(
                        "p",
                        phases.argument(state.phase()),
                        Expr.of(generator.first(height).longValue() + state.offset())));
    }

    /** The balance equations of the states of one level, of a generator that has the level above it. */
    List<Box> equationsOf(Generator<Formula> levels, int level) {
        Blocks<Formula> own = levels.blocks().get(level);
        List<Expr> names = names(levels, model.labels(), level);
        return Vectors.of(own.size(), state -> {
            Map<Expr, Formula> inflow = new LinkedHashMap<>();
            for (int source = Math.max(0, level - 1); source <= level + 1; source++) {
                Blocks<Formula> blocks = levels.blocks().get(source);
                List<Formula> rates =
                        (source < level ? blocks.up() : source == level ? blocks.local() : blocks.down()).column(state);
                List<Expr> sources = names(levels, model.labels(), source);
                IntStream.range(0, rates.size()).forEach(k -> inflow.put(sources.get(k), rates.get(k)));
            }
            return author.equality(
                    statements.combination(
                            Map.of(names.get(state), own.leaving().get(state))),
                    statements.combination(inflow));
        });
    }
}
