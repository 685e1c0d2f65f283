package org.qderive.model.file;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways in which a spreadsheet writes a number. The other mark, a space or an apostrophe may stand between the thousands. */
enum DecimalMark {
    /** As in 1,234.5 */
    POINT('.', ','),
    /** As in 1.234,5 */
    COMMA(',', '.');

    private static final Pattern CELL = Pattern.compile("([-+−]?) ?([^/%]+?)(?: ?/ ?([^/%]+?))? ?(%?)");

    private final Pattern numeral;

    DecimalMark(char decimals, char thousands) {
        // A number with an exponent has no thousands.
        String grouped = "[1-9][0-9]{0,2}(?<mark>[" + thousands + " '’])[0-9]{3}(?:\\k<mark>[0-9]{3})*+(?!.*[eE])";
        numeral = Pattern.compile("(?=\\D?[0-9])(?<whole>" + grouped + "|[0-9]*+)(?:[" + decimals
                + "](?<decimals>[0-9]++)?)?(?<exponent>[eE][-+]?[0-9]++)?");
    }

    /** The expression for a cell, if with this mark it is a number, a fraction or a percentage. */
    Optional<String> read(String cell) {
        Matcher parts = CELL.matcher(cell);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String sign = parts.group(1).isEmpty() || parts.group(1).equals("+") ? "" : "-";
        String percent = parts.group(4).isEmpty() ? "" : "/100";
        Optional<String> denominator =
                parts.group(3) == null ? Optional.of("") : plain(parts.group(3)).map(digits -> "/" + digits);
        return plain(parts.group(2)).flatMap(numerator -> denominator.map(rest -> sign + numerator + rest + percent));
    }

    private Optional<String> plain(String written) {
        Matcher parts = numeral.matcher(written);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String whole = parts.group("whole").replace(Objects.requireNonNullElse(parts.group("mark"), ""), "");
        String decimals = parts.group("decimals");
        String exponent = parts.group("exponent");
        return Optional.of((whole.isEmpty() ? "0" : whole)
                + (decimals == null ? "" : "." + decimals)
                + (exponent == null ? "" : exponent));
    }
}
