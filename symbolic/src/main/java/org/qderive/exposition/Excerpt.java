package org.qderive.exposition;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;

/**
 * The arrows of a diagram that has only some states of a chain, and ellipses for the others. It is given every move into or out of
 * a drawn state. An arrow out of such a state has the total rate of its moves. An ellipsis stands for many states, whose rates do
 * not add up, so an arrow out of one lists them.
 */
public final class Excerpt {
    /** At an ellipsis, a longer list of rates, or a total with more nodes, trails off in dots. */
    private static final int LISTED_RATES = 3;

    private static final int TOTAL_NODES = 40;

    private static final Expr DOTS = Expr.name("⋯");

    private record Ends(int from, int to) {}

    private final Sketch sketch;
    private final Map<Ends, List<Formula>> moves = new LinkedHashMap<>();
    private final Set<String> symbols = new TreeSet<>();

    public Excerpt(Sketch sketch) {
        this.sketch = sketch;
    }

    /** A move between two different nodes. */
    public void move(int from, int to, Formula rate) {
        moves.computeIfAbsent(new Ends(from, to), ends -> new ArrayList<>()).add(rate);
        Sketch.requireFew(moves.size());
        expect(rate);
    }

    /** A rate that the model has somewhere. A note will name those of its symbols that the diagram lacks. */
    public void expect(Formula rate) {
        for (Atom atom : rate.symbols()) {
            if (atom.meaning() instanceof Atom.Symbol symbol && !symbol.whole()) {
                symbols.add(symbol.name());
            }
        }
    }

    /**
     * The diagram, with its arrows and the last of its notes.
     *
     * @param states what the nodes are, as in "The lowest states (n, k)"
     */
    public Diagram finish(String states, boolean discrete) {
        moves.forEach(this::draw);
        List<Box> lacking = symbols.stream()
                .filter(name -> !sketch.mentions(name))
                .map(name -> sketch.set(Expr.name(name)))
                .toList();
        if (!lacking.isEmpty()) {
            sketch.omit(Box.row(Box.text("what depends on "), Box.series(lacking)));
        }
        if (discrete) {
            sketch.note(Box.text("With what is left of 1, a state stays as it is"));
        }
        String labels = discrete ? " and the probabilities of the steps." : " and the rates between them.";
        String dots = " Dots stand for states that are left out, and an arrow into them has the total "
                + (discrete ? "probability." : "rate.");
        boolean partial = moves.keySet().stream()
                .anyMatch(ends -> sketch.isEllipsis(ends.from()) || sketch.isEllipsis(ends.to()));
        return sketch.finish(states + labels + (partial ? dots : ""));
    }

    private void draw(Ends ends, List<Formula> rates) {
        List<Expr> labels = sketch.isEllipsis(ends.from()) ? listed(rates) : List.of(total(ends, rates));
        labels.forEach(label -> sketch.arrow(ends.from(), ends.to(), sketch.set(label)));
    }

    private List<Expr> listed(List<Formula> rates) {
        List<Expr> distinct = rates.stream().distinct().map(sketch::write).toList();
        return distinct.size() <= LISTED_RATES ? distinct : List.of(distinct.get(0), DOTS);
    }

    private Expr total(Ends ends, List<Formula> rates) {
        Expr total = sketch.write(sketch.study().field().sum(rates));
        boolean trailsOff = sketch.isEllipsis(ends.to())
                && rates.size() > 1
                && total.nodes().count() > TOTAL_NODES;
        return trailsOff ? Expr.sum(List.of(sketch.write(rates.get(0)), DOTS)) : total;
    }
}
