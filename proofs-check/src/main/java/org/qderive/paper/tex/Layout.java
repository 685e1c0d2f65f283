package org.qderive.paper.tex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;

/** Takes the layout out of a formula: its spaces, sizes and labels, and the breaks that only continue it. */
public final class Layout {
    /** Leads a token that is a word of text. */
    public static final String WORD = "\"";

    private static final Pattern NOTHING = Pattern.compile(
            "[ ~$]|\\\\(?:[,;:!>/-]|par|fi|(?:display|text|script)style|(?:no)?limits|nonumber|notag|(?:allow|no)break"
                    + "|allowdisplaybreaks|displaybreak|mathstrut|strut|xspace|relax|protect|hfill|en(?:space|skip)|(?:neg)?(?:thin|med|thick)space|small|footnotesize"
                    + "|qedhere|ensuremath|boxed|lefteqn|mathop|mathrel|mathbin|mathord|smash|mathclap|shove(?:left|right)|(?:small|med|big)skip)");
    private static final Pattern SIZE = Pattern.compile("\\\\(?:m?left|m?right|middle|[bB]igg?[lrm]?)");
    private static final Pattern WITH_ARGUMENT = Pattern.compile(
            "\\\\(?:label|tag|vspace|[hv]?phantom|color|textcolor|qderivefit|scalebox|intertext|shortintertext|footnote|noalign|eqref|ref)");
    private static final Pattern SYSTEM =
            Pattern.compile("(?:aligned|alignedat|split|gathered|multlined|subequations)");
    private static final Pattern BOUND = Pattern.compile(
            "[,(]?(?:\"(?:for|if|when|where|otherwise).*|\\\\forall.*|(?:[a-z],)*[a-z0-9|]{1,3}(?:[<>]|\\\\(?:[lg]e|ne|in)(?![a-z])).*|[a-z]=[0-9].*)");
    private static final Map<String, String> SPELLINGS = spellings("""
            \\le \\leq \\leqslant \\leqq; \\ge \\geq \\geqslant \\geqq; \\ne \\neq; < \\lt; > \\gt; \\approx \\simeq \\cong; \
            \\equiv \\coloneqq \\triangleq \\doteq \\defeq; \\dots \\ldots \\cdots \\dotsc \\dotsb \\dotso \\hdots; \\to \\rightarrow \\longrightarrow \\uparrow \\downarrow \\nearrow \\searrow; \
            \\frac \\dfrac \\tfrac \\cfrac \\nicefrac; \\binom \\dbinom \\tbinom; \\cdot \\times; | \\vert \\lvert \\rvert \\mid; \\{ \\lbrace; \\} \\rbrace; [ \\lbrack; ] \\rbrack; \
            \\quad \\qquad; \\hat \\widehat; \\bar \\overline; \\tilde \\widetilde; \\log \\ln; * \\ast \\star; l \\ell; \\\\ \\cr \\tabularnewline""");

    private Layout() {}

    /** An equation of a display, from as many rows as it takes. */
    record Equation(List<Tex> tokens, Optional<String> label) {}

    private static Map<String, String> spellings(String table) {
        Map<String, String> spellings = new HashMap<>();
        Stream.of(table.split("; "))
                .map(entry -> List.of(entry.split(" ")))
                .forEach(same -> same.forEach(written -> spellings.put(written, same.get(0))));
        return Map.copyOf(spellings);
    }

    static Optional<String> label(List<Tex> tokens) {
        return IntStream.range(0, tokens.size() - 1)
                .filter(k -> tokens.get(k).is("\\label"))
                .mapToObj(k -> new Input(tokens.subList(k + 1, tokens.size())).word())
                .findFirst();
    }

    /** A formula with one spelling for each sign, and a token for each word of its text. */
    public static List<Tex> clean(List<Tex> formula) {
        List<Tex> clean = new ArrayList<>();
        for (Input input = new Input(formula); !input.isEmpty(); ) {
            Tex token = input.take();
            if (SIZE.matcher(token.text()).matches()) {
                input.skipSpaces();
                input.accept(".");
            } else if (WITH_ARGUMENT.matcher(token.text()).matches()) {
                input.accept("*");
                input.argument();
            } else if (token.is("\\penalty")) {
                while (input.peek().matches("[-0-9]")) {
                    input.take();
                }
            } else if (token.is("\\hspace")) {
                input.accept("*");
                clean.addAll(input.word().startsWith("-") ? List.of() : List.of(token.as("\\quad")));
            } else if (token.is("\\text", "\\mbox", "\\hbox", "\\textrm", "\\textit", "\\textnormal")) {
                clean.addAll(words(
                        token,
                        input.argument(),
                        !clean.isEmpty() && clean.get(clean.size() - 1).is("_", "^")));
            } else if (token.is("\\stackrel", "\\overset")) {
                boolean defines = input.word().matches("(?i).*(def|triangle|delta).*");
                List<Tex> under = input.argument();
                input.putBack(defines ? List.of(token.as("\\equiv")) : under);
            } else if (token.is("\\quad", "\\qquad", ",") && input.ahead(8).matches(" ?(for|if|where)[ ~\\\\].*")) {
                // Some authors leave such a word in the mathematics.
                input.skipSpaces();
                StringBuilder word = new StringBuilder(WORD);
                while (input.peek().matches("[a-z]")) {
                    word.append(input.take().text());
                }
                clean.add(token.as(word.toString()));
            } else if (token.is(":") && input.accept("=")) {
                clean.add(token.as("\\equiv"));
            } else if (!NOTHING.matcher(token.text()).matches()) {
                clean.add(token.as(SPELLINGS.getOrDefault(token.text(), token.text())));
                if (token.is(Tex.ROW) && input.ahead(12).matches("\\*?\\[[-.0-9 ]+(pt|mm|cm|em|ex).*")) {
                    input.accept("*");
                    input.option();
                }
            }
        }
        return clean;
    }

    private static List<Tex> words(Tex command, List<Tex> text, boolean script) {
        List<Tex> words = new ArrayList<>(script ? List.of(command.as("{")) : List.of());
        List<List<Tex>> parts = Input.split(text, "$");
        for (int k = 0; k < parts.size(); k++) {
            words.addAll(
                    k % 2 == 1
                            ? clean(parts.get(k))
                            : Pattern.compile("(?<![\\\\A-Za-z])[A-Za-z][-A-Za-z0-9]*|(?<![A-Za-z])[0-9]|[,()=<>+:]")
                                    .matcher(Tex.join(parts.get(k)))
                                    .results()
                                    .map(word ->
                                            command.as((word.group().matches("[^A-Za-z]") ? "" : WORD) + word.group()))
                                    .toList());
        }
        words.addAll(
                script
                        ? List.of(command.as("}"))
                        : words.isEmpty() ? List.of(command.as("{"), command.as("}")) : List.of());
        return words;
    }

    /** The equations of a display. A row that could not stand alone belongs to its neighbour. */
    static List<Equation> equations(List<Tex> display) {
        List<Equation> equations = new ArrayList<>();
        List<Tex> flat = flattened(display);
        boolean nested = flat.size() < display.size();
        for (List<Tex> written : Input.split(flat, Tex.ROW, "\\cr")) {
            List<Tex> row =
                    withoutColumns(clean(Vectors.concat(List.of(display.get(0).as(Tex.ROW)), written)));
            Optional<String> label = label(written).or(() -> nested ? label(display) : Optional.empty());
            int last = equations.size() - 1;
            if (last >= 0
                    && (row.isEmpty()
                            || continues(
                                    equations.get(last).tokens,
                                    row,
                                    Tex.join(clean(written)).startsWith("&")))) {
                Equation begun = equations.get(last);
                List<Tex> gap = !row.isEmpty() && isBound(row) && !isOpen(begun.tokens)
                        ? List.of(row.get(0).as(","))
                        : List.of();
                equations.set(
                        last,
                        new Equation(
                                Stream.of(
                                                begun.tokens,
                                                gap,
                                                row.subList(repeatsSign(begun.tokens, row) ? 1 : 0, row.size()))
                                        .flatMap(List::stream)
                                        .toList(),
                                begun.label.or(() -> label)));
            } else if (!row.isEmpty()) {
                equations.add(new Equation(row, label));
            }
        }
        return equations;
    }

    /** A display without the environments that only arrange its rows, such as a brace around a whole system. */
    private static List<Tex> flattened(List<Tex> display) {
        List<Tex> flat = new ArrayList<>();
        for (Input input = new Input(display); !input.isEmpty(); ) {
            Tex token = input.take();
            if (!token.is("\\begin")) {
                flat.add(token);
                continue;
            }
            List<Tex> name = input.argument();
            String kind = Tex.join(name);
            boolean whole = kind.matches("array|d?cases")
                    && flat.size() < 200
                    && Tex.join(clean(flat)).matches("(\\\\\\{)?");
            if (whole || SYSTEM.matcher(kind).matches()) {
                if (kind.matches("array|alignedat")) {
                    input.option();
                    input.argument();
                }
                flat.removeIf(brace -> whole && brace.is("\\{", "\\left"));
                input.putBack(input.environment(token, kind));
            } else {
                flat.addAll(List.of(token, token.as("{")));
                input.putBack(Vectors.concat(name, List.of(token.as("}"))));
            }
        }
        return flat;
    }

    /** Drops the break that leads a row. A column that begins after a whole relation begins another clause. */
    private static List<Tex> withoutColumns(List<Tex> row) {
        List<Tex> plain = new ArrayList<>();
        List<List<Tex>> cells = Input.split(row.subList(1, row.size()), "&");
        for (int k = 0; k < cells.size(); k++) {
            List<Tex> cell = cells.get(k);
            boolean parted = !cell.isEmpty()
                    && hasRelation(plain)
                    && !isOpen(plain)
                    && !isOperator(cell.get(0))
                    && cells.subList(k, cells.size()).stream().anyMatch(Layout::hasRelation);
            plain.addAll(parted ? List.of(cell.get(0).as(",")) : List.of());
            plain.addAll(cell);
        }
        return plain.stream().dropWhile(token -> token.is("\\quad")).toList();
    }

    private static boolean continues(List<Tex> begun, List<Tex> row, boolean indented) {
        List<Tex> shown = row.stream().filter(token -> !token.is("{", "}")).toList();
        List<Tex> firstClause = shown.stream()
                .takeWhile(token -> !token.is("\\quad") && !token.text().equals(WORD + "for"))
                .toList();
        boolean ended = begun.get(begun.size() - 1).is(",", ";", ".");
        return shown.isEmpty()
                || isOpen(begun)
                || isBound(row)
                || !hasRelation(begun)
                || !hasRelation(firstClause)
                || (isOperator(shown.get(0))
                        && !(shown.get(0).is("-")
                                && (ended
                                        || !indented
                                        || begun.stream()
                                                        .filter(Layout::isRelation)
                                                        .count()
                                                == 1)));
    }

    /** Some authors end a row with the sign that begins the next. */
    private static boolean repeatsSign(List<Tex> begun, List<Tex> row) {
        return !row.isEmpty()
                && isOperator(row.get(0))
                && begun.get(begun.size() - 1).is(row.get(0).text());
    }

    private static boolean isBound(List<Tex> row) {
        return BOUND.matcher(Tex.join(row)).matches();
    }

    private static boolean isOpen(List<Tex> tokens) {
        return isOperator(tokens.get(tokens.size() - 1))
                || tokens.stream().mapToInt(Layout::nesting).sum() > 0;
    }

    /** 1 for an opening bracket of any shape, and −1 for a closing one. */
    public static int nesting(Tex token) {
        return token.is("(", "[", "\\{", "{", "\\begin") ? 1 : token.is(")", "]", "\\}", "}", "\\end") ? -1 : 0;
    }

    public static boolean isRelation(Tex token) {
        return token.is("=", "<", ">", "\\le", "\\ge", "\\ne", "\\approx", "\\equiv", "\\in", "\\sim");
    }

    public static boolean isOperator(Tex token) {
        return isRelation(token) || token.is("+", "-", "\\cdot", "/");
    }

    /** Whether a relation stands outside all brackets. */
    public static boolean hasRelation(List<Tex> tokens) {
        int depth = 0;
        for (Tex token : tokens) {
            depth += nesting(token);
            if (depth <= 0 && isRelation(token)) {
                return true;
            }
        }
        return false;
    }
}
