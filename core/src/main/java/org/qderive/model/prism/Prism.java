package org.qderive.model.prism;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Node;
import org.qderive.model.file.Source;

/**
 * A model in the PRISM language. {@link Declarations} parses it, {@link TypedModel} checks and composes it, and {@link RuleWriter} states it as
 * rules.
 */
public final class Prism {
    private static final Pattern MODULE = Pattern.compile("(?m)^[^#\\n]*\\bendmodule\\b");
    private static final Pattern KEY = Pattern.compile("(?im)^\\W*kind[\"']?\\s*:\\s*[\"'a-z-]{3,}\\W*$");

    private final Source source;
    private final Text start;
    final TypedModel model;

    private Prism(Source source) {
        this.source = source;
        start = new Text("", source.origin(), 1, 1);
        model = new TypedModel(new Declarations(start.withContent(source.text())), source.settings());
    }

    /** The model in a text, if that is written in the PRISM language. */
    public static Optional<Prism> of(Source source) {
        return source.origin().matches("(?i).*\\.(prism|sm|pm|nm)")
                        || (source.text().contains("endmodule")
                                && MODULE.matcher(source.text()).find()
                                && !KEY.matcher(source.text()).find())
                ? Optional.of(new Prism(source))
                : Optional.empty();
    }

    /** The settings from outside, with 1 for true and 0 for false. */
    public List<String> settingsInNumbers() {
        return Vectors.map(source.settings(), Constants::inNumbers);
    }

    /** The model as a file of rules would state it. */
    public Node rules() {
        return new RuleWriter(model, start).file();
    }
}
