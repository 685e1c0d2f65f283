package org.qderive.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.document.Box;
import org.qderive.document.Plot;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;

/** Turns a table into curves over its first parameter: one for each expression and each value of the second. */
public final class Plots {
    private static final int CURVE_LIMIT = 24;

    private Plots() {}

    public static Plot of(Tabulation table, boolean logX, boolean logY) {
        Typesetter typesetter = new Typesetter(table.vocabulary());
        List<Box> quantities = Vectors.map(
                table.questions(),
                question -> typesetter.set(question.expression()).flat());
        Function<Tabulation.Row, String> place =
                row -> table.decimal(row.point().get(0));
        Scale x = Scale.of(
                table.rows().stream()
                        .filter(row -> row.cells().stream()
                                .anyMatch(cell -> height(cell).isPresent()))
                        .map(place)
                        .toList(),
                logX);
        Scale y = Scale.of(
                table.rows().stream()
                        .flatMap(row -> row.cells().stream())
                        .flatMap(cell -> height(cell).stream())
                        .toList(),
                logY);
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
                        .add(height(row.cells().get(k))
                                .map(height -> new Point(x.coordinate(place.apply(row)), y.coordinate(height))));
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
                x.axis(List.of(typesetter.set(Expr.name(table.names().get(0))))),
                y.axis(quantities),
                curves.entrySet().stream()
                        .map(curve -> new Plot.Curve(curve.getKey(), List.copyOf(curve.getValue())))
                        .toList());
    }

    private static Optional<String> height(Cell cell) {
        return cell instanceof Cell.Figure figure && figure.imaginary().isEmpty()
                ? Optional.of(figure.real().decimal())
                : Optional.empty();
    }
}
