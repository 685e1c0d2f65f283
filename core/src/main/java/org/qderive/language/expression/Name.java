package org.qderive.language.expression;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name taken apart. {@code lambda1}, {@code lambda_1}, {@code λ₁} and {@code \lambda_{1}} all have the stem {@code
 * lambda} and the subscript {@code 1}, and are written {@code lambda1}. The subscript {@code hat} stands for an accent.
 */
public record Name(String stem, String subscript) {
    public static final String HAT = "hat";

    private static final String GREEK_LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    private static final List<String> GREEK_NAMES = List.of("""
            alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi \
            psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega""".split(" "));
    private static final Pattern PARTS = Pattern.compile("([^_0-9]+)_?(.*)", Pattern.DOTALL);

    /** Orders names by stem, and numbered subscripts as numbers. Greek stems come first, in their own alphabet. */
    public static final Comparator<String> ORDER = Comparator.comparing(
            Name::of,
            Comparator.<Name>comparingInt(name -> name.isGreek() ? GREEK_NAMES.indexOf(name.stem) : GREEK_NAMES.size())
                    .thenComparing(Name::stem)
                    .thenComparingInt(name -> name.subscript.length())
                    .thenComparing(Name::subscript));

    public static Name of(String written) {
        Matcher parts = PARTS.matcher(written);
        return parts.matches() ? new Name(parts.group(1), parts.group(2)) : new Name(written, "");
    }

    /** The spelt-out name of a Greek letter, in any of its Unicode forms. */
    public static Optional<String> spell(char letter) {
        int index = GREEK_LETTERS.indexOf(Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFKC));
        return index < 0 ? Optional.empty() : Optional.of(GREEK_NAMES.get(index));
    }

    public boolean isGreek() {
        return GREEK_NAMES.contains(stem);
    }

    /** Whether the stem is one letter, Latin or Greek, as the symbols of a formula usually are. */
    public boolean isLetter() {
        return stem.length() == 1 || isGreek();
    }

    /** The stem, with a Greek one as its letter. */
    public String glyph() {
        return isGreek() ? String.valueOf(GREEK_LETTERS.charAt(GREEK_NAMES.indexOf(stem))) : stem;
    }

    @Override
    public String toString() {
        return stem + (subscript.isEmpty() || Character.isDigit(subscript.charAt(0)) ? "" : "_") + subscript;
    }
}
