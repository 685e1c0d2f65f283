package org.qderive.print;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Makes text safe for pdflatex with its default fonts, whatever characters it holds. */
public final class LatexText {
    private static final Pattern STAND_IN = Pattern.compile("\\\\texttt\\{\\[U\\+([0-9A-F]+)\\]\\}");
    private static final int LONGEST_WORD = 24;
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
    private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";
    private static final Map<Character, String> SPECIAL = Map.ofEntries(
            Map.entry('\\', "$\\backslash$"),
            Map.entry('{', "$\\{$"),
            Map.entry('}', "$\\}$"),
            Map.entry('$', "$\\$$"),
            Map.entry('&', "\\&"),
            Map.entry('#', "\\#"),
            Map.entry('%', "\\%"),
            Map.entry('_', "\\_"),
            Map.entry('^', "\\^{}"),
            Map.entry('~', "$\\sim$"),
            Map.entry('<', "$<$"),
            Map.entry('>', "$>$"),
            Map.entry('|', "$|$"),
            Map.entry('"', "''"),
            Map.entry('`', "{`}"),
            Map.entry('[', "{[}"),
            Map.entry('*', "{*}"),
            Map.entry('–', "--"),
            Map.entry('—', "---"),
            Map.entry('‘', "{`}"),
            Map.entry('’', "'"),
            Map.entry('“', "``"),
            Map.entry('”', "''"),
            Map.entry('„', "{,}{,}"),
            Map.entry('«', "\\raisebox{0.2ex}{$\\scriptscriptstyle\\ll$}"),
            Map.entry('»', "\\raisebox{0.2ex}{$\\scriptscriptstyle\\gg$}"),
            Map.entry('…', "\\ldots{}"),
            Map.entry('ß', "\\ss{}"),
            Map.entry('ø', "\\o{}"),
            Map.entry('Ø', "\\O{}"),
            Map.entry('æ', "\\ae{}"),
            Map.entry('Æ', "\\AE{}"),
            Map.entry('ł', "\\l{}"),
            Map.entry('Ł', "\\L{}"));

    private LatexText() {}

    /** Says which characters some LaTeX of qderive's has only by their numbers, if any. */
    public static Optional<String> warning(String latex) {
        List<String> missing = STAND_IN.matcher(latex)
                .results()
                .map(match -> Character.toString(Integer.parseInt(match.group(1), 16)))
                .distinct()
                .limit(12)
                .toList();
        return Optional.of(missing)
                .filter(characters -> !characters.isEmpty())
                .map(
                        characters -> "pdflatex's standard fonts lack " + String.join(" ", characters)
                                + ", so the LaTeX has code points in their place, as in [U+0416]. Write them in Latin letters, or use HTML");
    }

    static String escape(String text) {
        StringBuilder out = new StringBuilder();
        int run = 0;
        int previous = ' ';
        for (int c :
                Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
            boolean space = Character.isWhitespace(c) || Character.isSpaceChar(c);
            run = space ? 0 : run + (c < 0x400 ? 1 : 8);
            if (run > LONGEST_WORD) {
                out.append("\\allowbreak{}");
                run = 0;
            }
            out.append(space ? " " : c == '-' && previous == '-' ? "{-}" : character(c));
            previous = c;
        }
        return out.toString();
    }

    private static String character(int c) {
        String special = Character.isBmpCodePoint(c) ? SPECIAL.get((char) c) : null;
        if (special != null) {
            return special;
        }
        if (c > ' ' && c < 0x7f) {
            return Character.toString(c);
        }
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (parts.length() == 2
                && parts.charAt(0) < 0x7f
                && Character.isLetter(parts.charAt(0))
                && ACCENTS.indexOf(parts.charAt(1)) >= 0) {
            return "\\" + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
        }
        String plain = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
        if (Character.isLetter(c) && plain.length() == 1 && plain.charAt(0) != c) {
            return character(plain.charAt(0)); // a styled letter, such as 𝜌
        }
        return LatexMath.command(Character.toString(c))
                .map(command -> "$" + command + "$")
                .orElse(String.format("\\texttt{[U+%04X]}", c));
    }
}
