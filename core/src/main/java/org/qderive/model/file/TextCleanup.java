package org.qderive.model.file;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;

/** Undoes what editors and PDFs do to a file, where that cannot change its meaning. Every line stays the line that it was. */
final class TextCleanup {
    private static final int TAB_STOP = 4;
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B-\\u200F\\u2060\\u00AD]|\\u001A\\s*\\z");
    private static final Pattern WRAPPING = Pattern.compile("(?m)^(?:```\\w*+ *+$|[ \t]*+// .*+)");
    private static final Pattern SPACE = Pattern.compile("[\\u00A0\\u2000-\\u200A\\u202F\\u205F\\u3000]");
    private static final Pattern HYPHEN = Pattern.compile("[\\u2010-\\u2012]");
    private static final Pattern BULLET = Pattern.compile("(?m)^( *+)[−–—•](?= )");
    private static final Pattern CURLY_QUOTES =
            Pattern.compile("(?<=[\\[{,] ?|[-:] )(?:“([^“”\"\n]*+)”|‘([^‘’'\n]*+)’)(?= *+(?:[,:\\]}#\n]|\\z))");

    private TextCleanup() {}

    /**
     * The text of a file: UTF-16 or UTF-32 if its first bytes show that, UTF-8 if it is valid as that, and else Windows-1252.
     *
     * @throws BadInputException if it is no text at all
     */
    static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        List<String> encodings = Stream.of(
                        Map.entry("\\x00\\x00..", "UTF-32BE"),
                        Map.entry("..\\x00\\x00", "UTF-32LE"),
                        Map.entry("(\\xFE\\xFF|\\x00.).*", "UTF-16BE"),
                        Map.entry("(\\xFF\\xFE|.\\x00).*", "UTF-16LE"),
                        Map.entry("\\xEF\\xBB\\xBF.*", "UTF-8"))
                .filter(mark -> start.matches("(?s)" + mark.getKey()))
                .findFirst()
                .map(mark -> List.of(mark.getValue()))
                .orElse(List.of("UTF-8", "windows-1252"));
        for (String encoding : encodings) {
            Optional<String> text =
                    decode(bytes, Charset.forName(encoding)).filter(decoded -> decoded.indexOf('\0') < 0);
            if (text.isPresent()) {
                return text.get().replaceFirst("^\\uFEFF", "");
            }
        }
        throw new BadInputException("the file is not text in " + String.join(" or ", encodings) + ". Save it as UTF-8");
    }

    private static Optional<String> decode(byte[] bytes, Charset encoding) {
        try {
            return Optional.of(
                    encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException invalid) {
            return Optional.empty();
        }
    }

    /** The text with plain line ends, and without Markdown's fences or JavaScript's comments. */
    static String unwrapped(String typed) {
        return WRAPPING.matcher(typed.replace("\r\n", "\n").replace('\r', '\n')).replaceAll("");
    }

    /** The same, with plain spaces, list marks and quotes too. */
    static String plain(String typed) {
        String text = unwrapped(typed);
        if (text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c < 0x7f))) {
            return text;
        }
        text = withoutTabs(SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" "));
        text = BULLET.matcher(HYPHEN.matcher(text).replaceAll("-")).replaceAll("$1-");
        return CURLY_QUOTES.matcher(text).replaceAll(quoted -> quoted.group(1) == null ? "'$2'" : "\"$1\"");
    }

    static String withoutTabs(String text) {
        StringBuilder out = new StringBuilder();
        int lineStart = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            out.append(next == '\t' ? " ".repeat(TAB_STOP - (out.length() - lineStart) % TAB_STOP) : next);
            lineStart = next == '\n' ? out.length() : lineStart;
        }
        return out.toString();
    }
}
