package org.qderive.exposition;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.formula.Atom;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Study;

/** What a derivation takes for given: values, ranges and conditions. Each is said once. */
public final class Premises {
    private static final double CONDITIONS_WIDTH = 400;

    /** A definition with more nodes than this reads better by its name. */
    private static final int SHORT_NODES = 20;

    private final Author author;
    private final Study study;
    private final Set<Expr> said = new HashSet<>();
    private final Set<Expr> provisos = new LinkedHashSet<>();

    Premises(Author author, Study study) {
        this.author = author;
        this.study = study;
    }

    /** Puts the names of parameters back where their long definitions were written out. */
    UnaryOperator<Expr> abbreviation() {
        Map<Expr, Expr> names = new HashMap<>();
        study.definitions().stream()
                .filter(definition -> definition.is(Operator.EQUAL)
                        && definition.operand(1).nodes().count() > SHORT_NODES)
                .forEach(definition -> names.putIfAbsent(definition.operand(1), definition.operand(0)));
        return expression -> abbreviated(expression, names);
    }

    private static Expr abbreviated(Expr expression, Map<Expr, Expr> names) {
        Expr name = names.get(expression);
        return name != null
                ? name
                : expression.bindsName() ? expression : expression.map(part -> abbreviated(part, names));
    }

    /** States the values of the parameters, the range of the symbols, and what is assumed of them so far. */
    public void sayWhatSymbolsAre() {
        List<Box> values = Vectors.map(study.definitions(), author::set);
        if (!values.isEmpty()) {
            author.say(values.size() == 1 ? "Here" : "The parameters are");
            author.displayAll(values);
        }
        if (!study.isNumeric()) {
            List<Box> functions = study.file().functions().stream()
                    .sorted(Name.ORDER)
                    .filter(name -> !study.file().parameters().containsKey(name)
                            && study.model().latentNames().isEmpty())
                    .map(name -> author.set(Expr.name(name)))
                    .toList();
            if (!functions.isEmpty()) {
                author.say("Of {} we know only that the values are positive.", Box.series(functions));
            }
            List<Box> counts = study.symbols().stream()
                    .filter(Atom::isWholeSymbol)
                    .map(symbol -> author.set(Expr.name(symbol.name())))
                    .toList();
            author.say(
                    "Every " + (functions.isEmpty() ? "" : "other ") + "symbol stands for a positive number"
                            + (counts.isEmpty() ? "." : ", and {} for a whole one."),
                    Box.series(counts));
        }
        sayUnsaid("We assume that", study.assumptions());
        study.presenter().warnings(List.of()).forEach(warning -> author.say("Note that {}.", warning));
    }

    private void sayUnsaid(String opening, List<Expr> conditions) {
        List<Box> fresh = conditions.stream().filter(said::add).map(author::set).toList();
        if (fresh.stream().mapToDouble(Box::width).sum() >= CONDITIONS_WIDTH) {
            author.say(opening + " some conditions hold that are too long to print; the command solve lists them.");
        } else if (!fresh.isEmpty()) {
            author.say(opening);
            author.displayAll(fresh);
        }
    }

    public void sayThatDigitsAreProved() {
        if (study.isNumeric()) {
            author.say("Every decimal below is proved to within one unit in its last place.");
        }
    }

    /** Follows a sentence that states the condition for a steady state. */
    public void sayConditions() {
        List<Box> conditions =
                study.conditions().stream().filter(said::add).map(author::set).toList();
        if (conditions.isEmpty()) {
            author.say("That holds here.");
        } else if (conditions.stream().mapToDouble(Box::width).sum() < CONDITIONS_WIDTH) {
            author.say("We therefore assume from now on that");
            author.displayAll(conditions);
        } else {
            author.say("We assume so from now on.");
        }
    }

    /** Follows a sentence that has put the conditions so far into words. */
    public void takeAsSaid() {
        said.addAll(study.conditions());
    }

    /** Keeps a condition of a printed formula for the end. */
    void note(Expr proviso) {
        provisos.add(proviso);
    }

    /** Says whatever the formulas assume and has not been said. */
    void sayTheRest() {
        sayUnsaid("The formulas above assume that", Vectors.concat(study.conditions(), List.copyOf(provisos)));
    }
}
