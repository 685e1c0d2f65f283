package org.qderive.paper.tex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.model.file.Source;
import org.qderive.work.Work;

/** The formulas and tables of a paper, in order, each with its place among the sentences. */
public final class Manuscript {
    private static final Pattern DISPLAY = Pattern.compile(
            "(?:equation|align|flalign|alignat|eqnarray|gather|multline|displaymath|dmath|longequation|IEEEeqnarray)\\*?");
    /** In the words of a paper, the edge of a theorem or of an item in a list. What was supposed before it may hold no longer. */
    public static final String BREAK = "§";

    private static final Pattern UNBROKEN = Pattern.compile("proof|solution|center|subequations|document");
    private static final Pattern TABULAR = Pattern.compile("(?:tabular[xy]?|longtable)\\*?");

    /**
     * Where something stands. Sections and sentences are numbered through.
     *
     * @param lead the words between it and the formula before it
     */
    public record Place(String file, int line, Optional<String> label, int section, int sentence, String lead) {}

    /** A formula without its layout. */
    public record Maths(List<Tex> tokens, boolean displayed, Place place) {}

    /**
     * A table.
     *
     * @param position the number of formulas before it
     * @param caption the formulas in that
     */
    public record Grid(List<List<List<Tex>>> rows, int position, List<List<Tex>> caption, Place place) {}

    private final List<Maths> formulas = new ArrayList<>();
    private final List<Grid> tables = new ArrayList<>();
    private final List<StringBuilder> sentences = new ArrayList<>(List.of(new StringBuilder()));
    private final List<String> warnings = new ArrayList<>();
    private final StringBuilder lead = new StringBuilder();
    private Optional<String> groupLabel = Optional.empty();
    private int section;

    /** Reads a paper. One that is a file may include those in its folder. */
    public Manuscript(Source source, Optional<Path> file) {
        Input input = new Input(Macros.expand(source, file, warnings::add));
        while (!input.isEmpty()) {
            Work.checkpoint();
            read(input.take(), input);
        }
    }

    static boolean knows(String environment) {
        return DISPLAY.matcher(environment).matches()
                || TABULAR.matcher(environment).matches();
    }

    public List<Maths> formulas() {
        return Collections.unmodifiableList(formulas);
    }

    public List<Grid> tables() {
        return Collections.unmodifiableList(tables);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** The words of the sentence in which something stands, in lower case. */
    public String sentence(Place place) {
        return sentences.get(place.sentence).toString().toLowerCase(Locale.ROOT);
    }

    /** Whether one place is in the sentence just before that of another. */
    public boolean precedes(Place earlier, Place later) {
        return earlier.sentence < later.sentence
                && sentences.subList(earlier.sentence + 1, later.sentence).stream()
                        .allMatch(words -> words.toString().isBlank());
    }

    /** The position of the first formula in the sentence of another. */
    public int firstInSentence(int position) {
        int first = position;
        while (first > 0 && formulas.get(first - 1).place.sentence == formulas.get(position).place.sentence) {
            first--;
        }
        return first;
    }

    private void read(Tex token, Input input) {
        switch (token.text()) {
            case "$" -> {
                boolean displayed = input.accept("$");
                add(input.until(token, "$"), displayed, Optional.empty());
                if (displayed) {
                    input.accept("$");
                }
            }
            case "\\[" -> add(input.until(token, "\\]"), true, Optional.empty());
            case "\\(" -> add(input.until(token, "\\)"), false, Optional.empty());
            case "\\ensuremath" -> add(input.argument(), false, Optional.empty());
            case "\\begin" -> environment(token, input.word(), input);
            case "\\end" -> {
                String name = input.word();
                groupLabel = name.equals("subequations") ? Optional.empty() : groupLabel;
                if (!name.matches("center|subequations|document")
                        && !input.ahead(16).matches("(?:\\s|\\\\par)*\\\\begin\\{proof.*")) {
                    lead.append(BREAK + " ");
                }
            }
            case "\\label", "\\ref", "\\eqref", "\\cite", "\\footnote" -> input.argument();
            case "\\qderivefigure" -> IntStream.range(0, 2).forEach(k -> input.argument());
            case "\\section", "\\subsection", "\\subsubsection", "\\chapter" -> {
                section++;
                endSentence();
            }
            case Tex.PARAGRAPH, "\\item" -> {
                // A blank line around a display ends no sentence.
                if (!lead.toString().isBlank() && !input.ahead(4).matches("\\\\\\[.*|\\$\\$.*|\\\\begin.*")) {
                    endSentence();
                }
                lead.append(token.is("\\item") ? BREAK + " " : "");
            }
            default -> {
                String word = token.is("\\dots", "\\ldots", "\\cdots")
                        ? "…"
                        : token.isCommand() || token.is("{", "}", "~") ? " " : token.text();
                lead.append(word);
                sentences.get(sentences.size() - 1).append(word);
                if (token.is(".", "?") && input.ahead(2).matches("( [A-Z]|\\\\par).*")) {
                    endSentence();
                }
            }
        }
    }

    private void endSentence() {
        sentences.add(new StringBuilder());
    }

    private void environment(Tex begin, String name, Input input) {
        if (DISPLAY.matcher(name).matches()) {
            Optional<String> argument = name.matches("(alignat|longequation|IEEEeqnarray)\\*?")
                    ? Optional.of(input.word())
                    : Optional.empty();
            add(input.environment(begin, name), true, argument.filter(label -> name.equals("longequation")));
        } else if (name.equals("math")) {
            add(input.environment(begin, name), false, Optional.empty());
        } else if (TABULAR.matcher(name).matches()) {
            List<Tex> body = input.environment(begin, name);
            table(begin, name, body, body);
        } else if (name.matches("(sideways)?table\\*?")) {
            List<Tex> whole = input.environment(begin, name);
            for (Input inside = new Input(whole); !inside.isEmpty(); ) {
                Tex token = inside.take();
                String inner = token.is("\\begin") ? inside.word() : "";
                if (TABULAR.matcher(inner).matches()) {
                    table(token, inner, inside.environment(token, inner), whole);
                }
            }
        } else if (name.matches("figure\\*?|thebibliography|picture")) {
            input.environment(begin, name);
        } else if (name.equals("subequations")) {
            input.skipSpaces();
            groupLabel = input.accept("\\label") ? Optional.of(input.word()) : Optional.empty();
        } else if (!UNBROKEN.matcher(name).matches()) {
            lead.append(BREAK + " ");
        }
    }

    private Place place(Tex first, Optional<String> label) {
        return new Place(
                first.file(),
                first.line(),
                label,
                section,
                sentences.size() - 1,
                lead.toString().strip().toLowerCase(Locale.ROOT));
    }

    private void add(List<Tex> written, boolean displayed, Optional<String> label) {
        if (written.isEmpty()) {
            return;
        }
        List<Layout.Equation> equations = displayed
                ? Layout.equations(written)
                : List.of(new Layout.Equation(Layout.clean(written), Optional.empty()));
        for (Layout.Equation equation : equations) {
            List<Tex> tokens = equation.tokens();
            if (!tokens.isEmpty()) {
                formulas.add(new Maths(
                        tokens,
                        displayed,
                        place(tokens.get(0), equation.label().or(() -> label).or(() -> groupLabel))));
                lead.setLength(0);
                if (Tex.join(tokens).matches(".*\\.\\}*")) {
                    endSentence();
                }
            }
        }
    }

    private void table(Tex begin, String name, List<Tex> body, List<Tex> surroundings) {
        Input input = new Input(body);
        if (name.matches("tabular[*xy]")) {
            input.argument();
        }
        input.option();
        input.argument();
        List<Tex> content = new ArrayList<>();
        while (!input.isEmpty()) {
            content.add(input.take());
        }
        List<List<Tex>> caption = IntStream.range(0, surroundings.size() - 1)
                .filter(k -> surroundings.get(k).is("\\caption"))
                .boxed()
                .flatMap(k -> {
                    Input after = new Input(surroundings.subList(k + 1, surroundings.size()));
                    after.option();
                    List<List<Tex>> parts = Input.split(after.argument(), "$", "\\(", "\\)");
                    return IntStream.range(0, parts.size() / 2).mapToObj(j -> Layout.clean(parts.get(2 * j + 1)));
                })
                .toList();
        tables.add(new Grid(
                Input.split(content, Tex.ROW, "\\tabularnewline").stream()
                        .map(row -> Input.split(row, "&").stream()
                                .flatMap(Manuscript::cells)
                                .toList())
                        .filter(row -> row.stream().anyMatch(cell -> !cell.isEmpty()))
                        .toList(),
                formulas.size(),
                caption,
                place(begin, Layout.label(surroundings))));
    }

    /** A cell without its rules and fonts, once for each column that it spans. */
    private static Stream<List<Tex>> cells(List<Tex> written) {
        List<Tex> cell = new ArrayList<>();
        int span = 1;
        for (Input input = new Input(written); !input.isEmpty(); ) {
            Tex token = input.take();
            if (token.is("\\multicolumn", "\\multirow")) {
                String count = input.word();
                span = token.is("\\multicolumn") && count.matches("[1-9][0-9]?") ? Integer.parseInt(count) : span;
                input.argument();
                input.putBack(input.argument());
            } else if (token.is("\\cmidrule", "\\cline")) {
                if (input.peek().equals("(")) {
                    input.until(input.take(), ")");
                }
                input.argument();
            } else if (token.is("\\textbf", "\\mathbf", "\\num", "\\emph", "\\underline")) {
                input.putBack(input.argument());
            } else if (!token.text()
                    .matches("\\\\(hline|(top|mid|bottom)rule|addlinespace|bf|bfseries|centering|[()])")) {
                cell.add(token);
            }
        }
        boolean spaced = Tex.join(cell).matches("\\[[-.0-9 ]+(pt|mm|cm|em|ex)\\].*");
        return Collections.nCopies(
                span,
                Layout.clean(
                        spaced
                                ? cell.stream()
                                        .dropWhile(token -> !token.is("]"))
                                        .skip(1)
                                        .toList()
                                : cell))
                .stream();
    }
}
