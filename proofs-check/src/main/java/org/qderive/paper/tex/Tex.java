package org.qderive.paper.tex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/**
 * One of TeX's tokens: a command with its backslash, a parameter such as #1, or one character.
 *
 * @param line where it stands, or where the macro that it came from was used
 * @param frozen whether it keeps its usual meaning, whatever the paper has since defined
 */
public record Tex(String text, String file, int line, boolean frozen) {
    public static final String PARAGRAPH = "\\par";
    public static final String ROW = "\\\\";

    private static final Pattern UNREAD = Pattern.compile(
            "\\\\(?:verb\\*?([^A-Za-z*])[^\\n]*?\\1|(?:url|href)\\{[^}]*\\}|begin\\{((?:verbatim|Verbatim|comment|lstlisting|minted|tikzpicture|filecontents)\\*?)\\})");
    private static final Pattern TOKEN = Pattern.compile(
            "%[^\\n]*+(?:\\n[ \\t]*+(?!\\n))?|\\\\[A-Za-z@]++|\\\\.|#[1-9]|\\. ?\\. ?\\.|\\.\\.(?!/)|\\s++|.",
            Pattern.DOTALL);
    private static final String SIGNS = "≤≥≠≈≡·×∞∑∏∫→…∈∂";
    private static final List<String> SIGN_NAMES =
            List.of("le ge ne approx equiv cdot times infty sum prod int to dots in partial".split(" "));

    /** The tokens of a file, without its comments and verbatim text. */
    static List<Tex> scan(String content, String file) {
        String text = content.replace("\r\n", "\n").replace('\r', '\n');
        List<Tex> tokens = new ArrayList<>();
        Matcher unread = UNREAD.matcher(text);
        Matcher token = TOKEN.matcher(text);
        int line = 1;
        for (int at = 0, end; at < text.length(); at = end) {
            if (unread.region(at, text.length()).lookingAt()) {
                String closing = unread.group(2) == null ? "" : "\\end{" + unread.group(2) + "}";
                int found = text.indexOf(closing, unread.end());
                end = found < 0 ? text.length() : found + closing.length();
            } else {
                end = token.region(at, text.length()).lookingAt() ? token.end() : text.length();
                if (text.charAt(at) != '%') {
                    tokens.add(new Tex(spelling(text.substring(at, end)), file, line, false));
                }
            }
            line += (int) text.substring(at, end).chars().filter(c -> c == '\n').count();
        }
        return tokens;
    }

    /** A formula that stands in no paper. */
    public static List<Tex> of(Text text) {
        return Vectors.map(
                scan(text.content(), text.origin()), token -> new Tex(token.text, token.file, text.line(), false));
    }

    private static String spelling(String written) {
        if (written.isBlank()
                || written.equals("\u00a0")
                || (written.startsWith("\\") && written.substring(1).isBlank())) {
            return written.indexOf('\n') == written.lastIndexOf('\n') ? " " : PARAGRAPH;
        }
        int sign = SIGNS.indexOf(written.startsWith(".") && written.length() > 1 ? "…" : written);
        return sign >= 0
                ? "\\" + SIGN_NAMES.get(sign)
                : Name.spell(written.charAt(0))
                        .map(greek -> "\\" + greek)
                        .orElse(written.replace('−', '-').replace('′', '\''));
    }

    public boolean is(String... texts) {
        return Arrays.asList(texts).contains(text);
    }

    public boolean isCommand() {
        return text.startsWith("\\");
    }

    /** Another token in the same place. */
    public Tex as(String other) {
        return new Tex(other, file, line, false);
    }

    public BadInputException error(String message) {
        return new BadInputException(message).at(file + ", line " + line);
    }

    /** Some tokens as text. */
    public static String join(List<Tex> tokens) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < tokens.size(); k++) {
            boolean runsOn = k > 0
                    && tokens.get(k - 1).text.matches("\\\\[A-Za-z]+")
                    && Character.isLetter(tokens.get(k).text.charAt(0));
            text.append(runsOn ? " " : "").append(tokens.get(k).text);
        }
        return text.toString().replaceAll(" +", " ").strip();
    }
}
