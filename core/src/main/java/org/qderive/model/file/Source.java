package org.qderive.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;

/**
 * The text of a model, and the values given to its names from outside.
 *
 * @param origin what messages call the text, such as its file's name
 * @param settings each {@code NAME=EXPRESSION}
 */
public record Source(String text, String origin, List<String> settings) {
    private static final int SIZE_LIMIT = 16 << 20;

    public static Source read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (NoSuchFileException missing) {
            throw new BadInputException("there is no such file. Check the path").at(file.toString());
        } catch (IOException failure) {
            throw new BadInputException("the file cannot be read (" + failure.getMessage() + ")").at(file.toString());
        }
    }

    public static Source read(InputStream in, String origin) throws IOException {
        byte[] bytes = in.readNBytes(SIZE_LIMIT + 1);
        if (bytes.length > SIZE_LIMIT) {
            throw new TooLargeException("the model is larger than the limit of " + (SIZE_LIMIT >> 20) + " MB")
                    .at(origin);
        }
        try {
            return new Source(TextCleanup.decode(bytes), origin, List.of());
        } catch (BadInputException noText) {
            throw noText.at(origin);
        }
    }

    public Source with(String setting) {
        return new Source(text, origin, Vectors.concat(settings, List.of(setting)));
    }

    /** This text without any setting of a name. */
    public Source without(String name) {
        return new Source(
                text,
                origin,
                settings.stream()
                        .filter(setting -> !Parser.nameIn(Text.of(setting.split("=", -1)[0]))
                                .equals(Optional.of(name)))
                        .toList());
    }
}
