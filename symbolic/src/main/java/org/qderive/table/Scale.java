package org.qderive.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.qderive.document.Box;
import org.qderive.document.Plot;
import org.qderive.document.Typesetter;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Text;
import org.qderive.math.number.Digits;

/**
 * How the values along one axis become coordinates. Values that agree in their first digits are shown as their distance from
 * a round number, since no plotting program has the precision to tell them apart.
 */
record Scale(BigDecimal origin, boolean logarithmic) {
    /** The least spread, as a share of the values, that is shown without an origin. */
    private static final BigDecimal FLAT = new BigDecimal("1e-3");

    static Scale of(List<String> decimals, boolean logarithmic) {
        decimals.forEach(decimal -> requireShown(decimal, logarithmic));
        SortedSet<BigDecimal> values =
                decimals.stream().map(Scale::value).collect(Collectors.toCollection(TreeSet::new));
        BigDecimal spread = values.isEmpty() ? BigDecimal.ZERO : values.last().subtract(values.first());
        if (spread.signum() == 0 || spread.compareTo(values.first().abs().multiply(FLAT)) >= 0) {
            return new Scale(BigDecimal.ZERO, logarithmic);
        }
        int decimalsKept = spread.scale() - spread.precision();
        BigDecimal origin =
                values.first().setScale(decimalsKept, RoundingMode.HALF_EVEN).stripTrailingZeros();
        return new Scale(origin, false);
    }

    /** A value too small for a double is 0 on any linear axis. */
    private static BigDecimal value(String decimal) {
        return Double.parseDouble(decimal) == 0 ? BigDecimal.ZERO : new BigDecimal(decimal);
    }

    private static void requireShown(String decimal, boolean logarithmic) {
        double value = Double.parseDouble(decimal);
        if (logarithmic && (decimal.equals("0") || decimal.startsWith("-"))) {
            throw new BadInputException("a logarithmic axis cannot show the value " + Text.quote(decimal)
                    + ". Leave that point out, or use a linear axis");
        }
        if (Math.abs(value) > 1e300 || (logarithmic && value < 1e-300)) {
            throw new TooLargeException(
                    "a plot shows sizes from 1e-300 to 1e300, and a value is past that limit. Plot log(…) of it instead");
        }
    }

    double coordinate(String decimal) {
        return value(decimal).subtract(origin).doubleValue();
    }

    /** The axis of some quantities, whose label says what is taken from them. */
    Plot.Axis axis(List<Box> quantities) {
        Box listed = Box.series(quantities);
        return new Plot.Axis(
                origin.signum() == 0
                        ? listed
                        : Box.row(
                                quantities.size() > 1 ? Box.bracketed(listed) : listed,
                                Box.operator(origin.signum() > 0 ? "−" : "+"),
                                Typesetter.figure(Digits.format(origin.abs()))),
                logarithmic);
    }
}
