package org.qderive.paper.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.tex.Input;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

/**
 * One of the parts that commas, wide spaces and words cut a formula into.
 *
 * @param links a chain such as a = b = c has one for each relation. A part that could not be read has none.
 * @param defining whether its first relation is := or the like
 * @param lead the word before it, such as "for", if there is one
 * @param doubts why its reading is not sure
 */
public record Clause(String source, List<Expr> links, boolean defining, String lead, List<String> doubts) {
    private static final int LENGTH_LIMIT = 20_000;
    private static final Pattern PARTING = Pattern.compile(
            "\"(?:for|if|when|whenever|where|with|and|all|any|every|each|so|hence|thus|then|provided|otherwise|else|only|iff)|\\\\(?:forall|Rightarrow|implies|iff|Longrightarrow|Leftrightarrow|Longleftrightarrow)");

    /** Whether it is said to follow from the clause before it, and so is no mere condition on that. */
    public boolean follows() {
        return lead.matches("iff|implies|.*arrow");
    }

    /** This clause as one that cannot be judged. */
    public Clause unread(String reason) {
        return new Clause(source, List.of(), false, lead, List.of(reason));
    }

    /** The clauses of a formula. A list of values, as in n = 1, 2, …, is one. */
    public static List<Clause> of(List<Tex> formula) {
        if (formula.size() > LENGTH_LIMIT) {
            return List.of(
                    unread(formula.subList(0, 60), "", "it is longer than the limit of " + LENGTH_LIMIT + " tokens"));
        }
        List<String> leads = new ArrayList<>();
        List<List<Tex>> parts = parts(formula, leads);
        List<Clause> clauses = new ArrayList<>();
        for (int k = 0, end; k < parts.size(); k = end) {
            int start = k;
            int relation = IntStream.range(k, parts.size())
                    .filter(j -> Layout.hasRelation(parts.get(j)))
                    .findFirst()
                    .orElse(k);
            boolean shared = parts.subList(k, relation).stream()
                            .allMatch(part ->
                                    part.size() == 1 && part.get(0).text().matches("[a-z]"))
                    && leads.subList(k + 1, relation + 1).stream().allMatch(String::isEmpty);
            int subject = shared ? relation : k;
            boolean listing = Tex.join(parts.get(subject)).matches("[a-z]=.*");
            end = subject + 1;
            while (listing
                    && end < parts.size()
                    && leads.get(end).isEmpty()
                    && !Layout.hasRelation(parts.get(end))
                    && !(Tex.join(parts.get(end)).matches("[a-z]")
                            && !Tex.join(parts.get(end - 1)).contains("\\dots"))) {
                end++;
            }
            clauses.add(read(
                    parts.subList(start, subject),
                    parts.get(subject),
                    parts.subList(subject + 1, end),
                    leads.get(start)));
        }
        return clauses;
    }

    private static List<List<Tex>> parts(List<Tex> formula, List<String> leads) {
        List<List<Tex>> parts = new ArrayList<>();
        List<Tex> part = new ArrayList<>();
        String lead = "";
        int depth = 0;
        for (Input input = new Input(withRangeLast(unwrapped(formula))); !input.isEmpty(); ) {
            Tex token = input.take();
            boolean word = PARTING.matcher(token.text()).matches();
            boolean gap = token.is("\\quad")
                    && !part.isEmpty()
                    && !Layout.isOperator(part.get(part.size() - 1))
                    && !input.ahead(3).matches("(\\\\quad|\\{\\})*([-+=]|\\\\cdot).*");
            boolean stop = token.is(".") && !input.peek().matches("[0-9]");
            if (depth == 0
                    && token.is("(")
                    && input.ahead(8).matches("(\"for)?([a-z0-9]|\\\\[a-z]+)(?:,[a-z])?([<>=]|\\\\[lgn]e|\\\\in\\W).*")
                    && (part.isEmpty() || !Tex.join(part).matches(".*([PE]\\}?|Pr\\}?|ob\\}?|1\\}|I)"))) {
                input.putBack(Vectors.concat(List.of(token.as(",")), input.until(token, ")")));
            } else if (depth == 0 && (word || gap || stop || token.is(",", ";"))) {
                if (!part.isEmpty()) {
                    parts.add(part);
                    leads.add(lead);
                    lead = "";
                }
                part = new ArrayList<>();
                lead = token.is("\"only")
                        ? "iff"
                        : word && lead.isEmpty() ? token.text().substring(1).replace("forall", "for") : lead;
            } else if (!token.is("\\quad")) {
                depth += Layout.nesting(token);
                part.add(token);
            }
        }
        parts.addAll(part.isEmpty() ? List.of() : List.of(part));
        leads.add(lead);
        return parts;
    }

    private static List<Tex> unwrapped(List<Tex> formula) {
        if (formula.isEmpty()
                || !formula.get(0).is("{")
                || formula.stream()
                                .mapToInt(token -> token.is("{") ? 1 : token.is("}") ? -1 : 0)
                                .sum()
                        != 0) {
            return formula;
        }
        List<Tex> inside = new Input(formula).argument();
        return Layout.hasRelation(inside)
                ? Vectors.concat(inside, formula.subList(inside.size() + 2, formula.size()))
                : formula;
    }

    private static Clause unread(List<Tex> tokens, String lead, String reason) {
        return new Clause(source(tokens), List.of(), false, lead, List.of(reason));
    }

    private static String source(List<Tex> tokens) {
        return Tex.join(Vectors.map(
                tokens,
                token -> token.text().startsWith(Layout.WORD)
                        ? token.as("\\text{" + token.text().substring(1) + "}")
                        : token));
    }

    /** A relation, the further letters that it speaks of, and the further values that it lists. */
    private static Clause read(List<List<Tex>> letters, List<Tex> tokens, List<List<Tex>> values, String lead) {
        List<Tex> all = Stream.of(letters, List.of(tokens), values)
                .flatMap(List::stream)
                .flatMap(part -> Stream.concat(Stream.of(tokens.get(0).as(",")), part.stream()))
                .skip(1)
                .toList();
        try {
            List<String> doubts = new ArrayList<>();
            List<Expr> links = values.isEmpty()
                            && !tokens.get(tokens.size() - 1).is("\\dots")
                    ? new FormulaReader(tokens, doubts).links()
                    : List.of(FormulaReader.among(
                            Expr.name(tokens.get(0).text()),
                            Vectors.concat(List.of(tokens.subList(Math.min(2, tokens.size()), tokens.size())), values),
                            doubts));
            List<Expr> others = letters.stream()
                    .flatMap(letter -> links.stream()
                            .map(link -> link.substitute(Map.of(
                                    tokens.get(0).text(),
                                    Expr.name(letter.get(0).text())))))
                    .toList();
            return new Clause(
                    source(all),
                    Vectors.concat(links, others),
                    tokens.stream().anyMatch(token -> token.is("\\equiv")),
                    lead,
                    List.copyOf(doubts));
        } catch (BadInputException unreadable) {
            return unread(all, lead, String.valueOf(unreadable.getMessage()));
        }
    }

    /** A heading, as in "state n ≥ 1:", counts only for the range that it gives. */
    private static List<Tex> withRangeLast(List<Tex> formula) {
        List<List<Tex>> halves = Input.split(formula, ":");
        if (halves.size() != 2 || !Layout.hasRelation(halves.get(1))) {
            return formula;
        }
        List<Tex> heading = halves.get(0).stream()
                .filter(token -> !token.text().startsWith(Layout.WORD))
                .toList();
        return Stream.concat(
                        halves.get(1).stream(),
                        Input.split(heading, ",").stream()
                                .filter(Layout::hasRelation)
                                .flatMap(range ->
                                        Stream.concat(Stream.of(range.get(0).as(",")), range.stream())))
                .toList();
    }
}
