package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.List;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Brackets;
import org.qderive.model.file.Source;

/**
 * A file of PRISM's properties.
 *
 * @param declarations its constants, formulas, labels and named properties, as they would stand in a model, each with its place in this file
 */
public record PropertyFile(String declarations, List<String> properties) {
    /** What an expression can end with: a closing bracket, a label, a number, or a name that is no operator. */
    private static final String END = "[\\])}]|\".*\"|(?![PRST]$|filter$)[\\w.]+";

    private static final String INFIX = "[-&|+*/^=<>?:\\[{]|=>|<=>|[<>!]=";

    /** Cuts a file into its statements. A property ends at a semicolon, or with a line at whose end it is complete. */
    public static PropertyFile of(Source source) {
        Words words = new Words(new Text(source.text(), source.origin(), 1, 1));
        StringBuilder declarations = new StringBuilder();
        List<String> properties = new ArrayList<>();
        while (!words.isEnd()) {
            if (words.accept(";")) {
                continue;
            }
            Text first = words.peek();
            int start = words.offset();
            boolean declares = words.is(0, "const", "rate", "prob", "label", "formula");
            boolean named = words.isNaming();
            Text last;
            int open = 0;
            do {
                last = words.take();
                open += Brackets.change(last.content().charAt(0));
            } while (!words.isEnd()
                    && !words.is(0, ";")
                    && (declares
                            || open > 0
                            || words.peek().line() == last.line()
                            || !last.content().matches(END)
                            || words.peek().content().matches(INFIX)));
            String statement = words.since(start);
            if (declares || named) {
                declarations.append(Words.directive(first)).append(statement).append(';');
            }
            if (!declares) {
                String property = statement.replaceAll("//.*", "").replaceAll("\\s+", " ");
                properties.add(Properties.isProperty(property) ? property : property + ";");
            }
        }
        if (properties.isEmpty()) {
            throw new BadInputException("the file has no property").at(source.origin());
        }
        return new PropertyFile(declarations.toString(), properties);
    }
}
