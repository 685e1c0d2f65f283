package org.qderive.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.algebra.Vectors;
import org.qderive.document.Box;
import org.qderive.document.Plot;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.expression.Expr;
import org.qderive.expression.Text;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;

/** Turns a table into curves over its first parameter: one for each expression and each value of the second. */
public final class Plots {
    private static final int CURVE_LIMIT = 24;

    private Plots() {}

    public static Plot of(Tabulation table, boolean logX, boolean logY) {
        Typesetter typesetter = new Typesetter(table.vocabulary());
        List<Box> quantities = Vectors.map(
                table.questions(),
                question -> typesetter.set(question.expression()).flat());
        Map<Box, List<Optional<Point>>> curves = new LinkedHashMap<>();
        for (int k = 0; k < quantities.size(); k++) {
            for (Tabulation.Row row : table.rows().stream()
                    .sorted(Comparator.comparing(each -> each.point().get(0)))
                    .toList()) {
                List<Box> name = new ArrayList<>(
                        quantities.size() > 1 || row.point().size() == 1 ? List.of(quantities.get(k)) : List.of());
                if (row.point().size() > 1) {
                    name.add(Box.related(
                            typesetter.set(Expr.name(table.names().get(1))),
                            "=",
                            Typesetter.figure(table.decimal(row.point().get(1)))));
                }
                curves.computeIfAbsent(Box.series(name), key -> new ArrayList<>())
                        .add(
                                row.cells().get(k) instanceof Cell.Figure figure
                                                && figure.imaginary().isEmpty()
                                        ? Optional.of(new Point(
                                                coordinate(
                                                        table.decimal(
                                                                row.point().get(0)),
                                                        logX),
                                                coordinate(figure.real().decimal(), logY)))
                                        : Optional.empty());
            }
        }
        if (curves.size() > CURVE_LIMIT) {
            throw new TooLargeException("the plot has " + curves.size() + " curves, past the limit of " + CURVE_LIMIT
                    + ". The first --vary is the horizontal axis, and each value of the second is a curve");
        }
        if (curves.values().stream().flatMap(List::stream).allMatch(Optional::isEmpty)) {
            throw new NoResultException("there is nothing to plot: no cell of the table holds a real number");
        }
        return new Plot(
                table.title(),
                new Plot.Axis(typesetter.set(Expr.name(table.names().get(0))), logX),
                new Plot.Axis(Box.series(quantities), logY),
                curves.entrySet().stream()
                        .map(curve -> new Plot.Curve(curve.getKey(), List.copyOf(curve.getValue())))
                        .toList());
    }

    private static double coordinate(String decimal, boolean logarithmic) {
        double value = Double.parseDouble(decimal);
        if (logarithmic && (decimal.equals("0") || decimal.startsWith("-"))) {
            throw new BadInputException("a logarithmic axis cannot show the value " + Text.quote(decimal)
                    + ". Leave that point out, or use a linear axis");
        }
        if (Math.abs(value) > 1e300 || (logarithmic && value < 1e-300)) {
            throw new TooLargeException(
                    "a plot shows sizes from 1e-300 to 1e300, and a value is past that limit. Plot log(…) of it instead");
        }
        return value;
    }
}
