package org.qderive.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;

/**
 * What the text of a paper says around a step. Prose can excuse a step, and it can never prove one: a value or a range counts towards
 * "proved" only if it governs the step, as in "If ρ = 1, then", and the verdict then states it.
 */
final class Prose {
    private static final int RANGE_LIMIT = 4;
    private static final int PREMISE_LIMIT = 12;

    private static final String FILLER = "(?: [a-z-]+){0,3}";
    private static final String SUPPOSING =
            "assum(?:e|ing)|suppos(?:e|ing)|let(?:ting)?|set(?:ting)?|tak(?:e|ing)|put(?:ting)?|fix|throughout";

    /** The end of the words before a condition on what follows. */
    private static final Pattern CONDITIONAL =
            Pattern.compile("(?<![a-z])(?<!except |not |even |only )(?:if|when|whenever|for|with|provided|given|"
                    + "in the(?: [a-z]+)? case|as long as|" + SUPPOSING + ")" + FILLER + "$");

    /** The same for a condition that outlasts its sentence. The author must be the one who supposes it. */
    private static final Pattern HYPOTHESIS = Pattern.compile(
            "(?:(?:^|[.,;:§] ?|\\b(?:we|us|and) )(?:(?:now|first|next|then|so|also|further|henceforth|here|will|shall|always) )*(?:"
                    + SUPPOSING + ")|written for)" + FILLER + "$");

    /** Words that speak of the case in which a condition fails. */
    private static final Pattern CONTRARY = Pattern.compile(
            "\\b(?:otherwise|else|opposite|contrary|conversely|(?:other|remaining|second) case|if not)\\b");

    /** Words after which what was supposed may hold no longer. */
    private static final Pattern LIFTING = Pattern.compile(
            CONTRARY.pattern()
                    + "|\\b(?:drop\\w*|relax\\w*|remov\\w*|lift\\w*|no longer|without|fails?|general\\w*|arbitrary|(?:every|any|all) (?:stable|queue|system|load|value|rate|parameter)s?)\\b");

    /** All the words between a display and a condition on it. */
    private static final Pattern TRAILING = Pattern.compile(
            "(?!.*only)[,;(]? ?(?:(?:which|that) (?:holds|is valid) |valid )?(?:if|when|whenever|for|with|where|provided|as long as)"
                    + FILLER);

    /** Words after which a sentence may speak of another case. */
    private static final Pattern TURN = Pattern.compile(
            ";|\\b(?:and|but|while|whereas|however|otherwise|else|other|general|generally|unless|except|respectively)\\b");

    private static final Pattern JOINING = Pattern.compile(",? ?(?:and)?");
    private static final Pattern FOLLOWING =
            Pattern.compile(",? ?(?:and|and so|so|hence|thus|or|that is,?|i\\.e\\.,?|which gives)?");
    private static final Pattern INTRODUCING = Pattern.compile(
            "\\b(?:where|with|let|put|set|write|writing|call|defin\\w+|denot\\w+|introduc\\w+|abbreviat\\w+)\\b");

    /**
     * What stands around one relation.
     *
     * @param governing the conditions under which the text states it
     * @param ranges other conditions on running letters in its sentence or the one before, the nearest first
     * @param premises other relations between parameters that the text has stated, the latest first; after "otherwise", their opposites too
     */
    record Context(String sentence, List<Expr> governing, List<List<Expr>> ranges, List<Expr> premises) {
        static final Context NONE = new Context("", List.of(), List.of(), List.of());
    }

    private final Review review;
    private final List<Assertion> assertions;
    private final List<Manuscript.Maths> formulas;
    private final Map<Integer, List<Assertion>> byFormula;

    Prose(Review review, List<Assertion> assertions) {
        this.review = review;
        this.assertions = assertions;
        formulas = review.paper.formulas();
        byFormula = assertions.stream().collect(Collectors.groupingBy(Assertion::position));
    }

    private static String lead(Manuscript.Maths formula) {
        return formula.place().lead().replaceAll("\\s+", " ");
    }

    private String lead(int position) {
        return lead(formulas.get(position));
    }

    /** Whether the words before an equation say that it gives a name its meaning. */
    static boolean introduces(Assertion assertion) {
        String sentence = lead(assertion.formula()).replaceFirst(".*\\. ", "");
        return assertion.clause().defining()
                || INTRODUCING
                        .matcher(sentence + " " + assertion.clause().lead())
                        .find();
    }

    /** Whether they say that it holds in some case only. */
    static boolean supposes(Assertion assertion) {
        return lead(assertion.formula()).matches(".*\\b(?:if|when|whenever|case|unless)" + FILLER);
    }

    Context around(Assertion step, Expr link) {
        List<Expr> governing = Stream.of(
                        before(step, link), after(step, link), inTheDisplay(step), standing(step, link))
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<List<Expr>> ranges = assertions.stream()
                .filter(other -> !other.equals(step)
                        && (other.place().sentence() == step.place().sentence() || isSupposedJustBefore(other, step)))
                .filter(other -> other.links().stream().allMatch(this::isWideRange)
                        || other.formula().displayed()
                        || isNextTo(other, step))
                .sorted(Comparator.comparingInt(other -> Math.abs(other.position() - step.position())))
                .map(other -> other.formula().displayed() ? other.conditions() : other.links())
                .filter(range -> !range.isEmpty() && range.stream().allMatch(review::isRange))
                .distinct()
                .limit(RANGE_LIMIT)
                .toList();
        String sentence = review.paper.sentence(step.place());
        List<Expr> premises = premises(step.place(), step.position())
                .filter(premise -> !premise.equals(link))
                .flatMap(premise -> CONTRARY.matcher(sentence).find() && !premise.is(Operator.EQUAL)
                        ? Stream.of(opposite(premise), premise)
                        : Stream.of(premise))
                .toList();
        return new Context(sentence, governing, ranges, premises);
    }

    private static Expr opposite(Expr comparison) {
        Operator relation =
                switch (((Expr.Operation) comparison).operator()) {
                    case LESS -> Operator.GREATER_OR_EQUAL;
                    case LESS_OR_EQUAL -> Operator.GREATER;
                    case GREATER -> Operator.LESS_OR_EQUAL;
                    case GREATER_OR_EQUAL -> Operator.LESS;
                    default -> Operator.EQUAL;
                };
        return new Expr.Operation(relation, comparison.operands());
    }

    /** A single value is spent on the display next to it. */
    private boolean isNextTo(Assertion other, Assertion step) {
        return IntStream.range(
                        Math.min(other.position(), step.position()) + 1, Math.max(other.position(), step.position()))
                .noneMatch(position -> formulas.get(position).displayed());
    }

    private boolean isSupposedJustBefore(Assertion other, Assertion step) {
        return !other.formula().displayed()
                && other.place().section() == step.place().section()
                && review.paper.precedes(other.place(), step.place())
                && HYPOTHESIS.matcher(lead(other.position())).find();
    }

    /** Whether a relation gives running letters more than one value. */
    private boolean isWideRange(Expr link) {
        return review.isRange(link) && !link.is(Operator.EQUAL);
    }

    private boolean inSentence(int position, Assertion step) {
        return position >= 0
                && position < formulas.size()
                && formulas.get(position).place().sentence() == step.place().sentence();
    }

    /** The conditions that lead a step's sentence, as far as nothing stands between that could end them. */
    private List<Expr> before(Assertion step, Expr link) {
        int position = step.position();
        boolean first = true;
        for (; inSentence(position - 1, step) && conditions(position - 1, link).isEmpty(); position--) {
            boolean display = formulas.get(position - 1).displayed();
            if (display
                    ? !FOLLOWING.matcher(lead(position)).matches()
                    : TURN.matcher(lead(position)).find()) {
                return List.of();
            }
            first &= !display || lead(position).isEmpty();
        }
        if (!inSentence(position - 1, step) || TURN.matcher(lead(position)).find()) {
            return List.of();
        }
        List<Expr> found = new ArrayList<>();
        do {
            found.addAll(0, conditions(--position, link));
        } while (inSentence(position - 1, step)
                && !formulas.get(position - 1).displayed()
                && JOINING.matcher(lead(position)).matches());
        boolean trailsAnother = inSentence(position - 1, step)
                && formulas.get(position - 1).displayed()
                && TRAILING.matcher(lead(position)).matches();
        if (trailsAnother || !CONDITIONAL.matcher(lead(position)).find()) {
            return List.of();
        }
        // A value is spent on the first display.
        return first
                ? found
                : found.stream()
                        .filter(condition -> !condition.is(Operator.EQUAL))
                        .toList();
    }

    /** The conditions that follow a step's display at once. */
    private List<Expr> after(Assertion step, Expr link) {
        int position = step.position() + 1;
        while (inSentence(position, step)
                && formulas.get(position).displayed()
                && lead(position).isEmpty()) {
            position++;
        }
        List<Expr> found = new ArrayList<>();
        for (Pattern words = TRAILING;
                inSentence(position, step)
                        && !formulas.get(position).displayed()
                        && words.matcher(lead(position)).matches();
                words = JOINING) {
            found.addAll(conditions(position++, link));
        }
        return found;
    }

    /** A range that a system of equations states once, after its last row. */
    private List<Expr> inTheDisplay(Assertion step) {
        for (int position = step.position() + 1;
                inSentence(position, step)
                        && formulas.get(position).displayed()
                        && lead(position).isEmpty();
                position++) {
            List<Expr> range = byFormula.getOrDefault(position, List.of()).stream()
                    .flatMap(row -> row.conditions().stream())
                    .filter(this::isWideRange)
                    .distinct()
                    .toList();
            if (!range.isEmpty()) {
                return range;
            }
        }
        return List.of();
    }

    /**
     * What earlier sentences of a step's section suppose of the parameters. A bound lasts until the text may have lifted it. A value lasts
     * for the next sentence, and after that only for figures. A range lasts for the next sentence.
     */
    private List<Expr> standing(Assertion step, Expr link) {
        boolean figure = link.operands().stream()
                .anyMatch(side -> !side.hasQuantity()
                        && side.freeNames().isEmpty()
                        && !side.equals(Expr.of(0))
                        && !side.equals(Expr.of(1)));

        Map<Expr, Expr> latest = new LinkedHashMap<>();
        boolean supposed = false;
        for (int position = 0; position < step.position() && !inSentence(position, step); position++) {
            Manuscript.Place place = formulas.get(position).place();
            supposed = HYPOTHESIS.matcher(lead(position)).find()
                    || (supposed
                            && JOINING.matcher(lead(position)).matches()
                            && !formulas.get(position).displayed());
            boolean next = review.paper.precedes(place, step.place());
            for (Expr premise :
                    place.section() == step.place().section() ? conditions(position, link) : List.<Expr>of()) {
                latest.remove(premise.operand(0));
                boolean lasts = next || (!review.isRange(premise) && (figure || !premise.is(Operator.EQUAL)));
                if (supposed && lasts && !isLifted(position, step)) {
                    latest.put(premise.operand(0), premise);
                }
            }
        }
        return List.copyOf(latest.values());
    }

    /** Whether the words between a formula and a step may end what that formula supposes. */
    private boolean isLifted(int position, Assertion step) {
        String between = IntStream.rangeClosed(position + 1, step.position())
                .mapToObj(this::lead)
                .collect(Collectors.joining(" "));
        return LIFTING.matcher(between + " " + review.paper.sentence(step.place()))
                        .find()
                || (between.contains(Manuscript.BREAK)
                        && !review.paper
                                .sentence(formulas.get(position).place())
                                .contains("throughout"));
    }

    /** * The conditions in an inline formula that could govern a step. A step that still has every name of an equation is not about
     * that case alone, and a list that the text continues with dots is not complete.
     */
    private List<Expr> conditions(int position, Expr link) {
        boolean dotted = review.paper.sentence(formulas.get(position).place()).contains("…");
        Set<Expr> used = link.nodes().collect(Collectors.toSet());
        return byFormula.getOrDefault(position, List.of()).stream()
                .filter(other -> !other.formula().displayed())
                .flatMap(other -> Stream.concat(
                        other.links().stream()
                                .filter(range -> isWideRange(range) && !(dotted && range.is(Operator.OR))),
                        relations(other)
                                .filter(premise -> !premise.is(Operator.EQUAL)
                                        || review.givesValue(other)
                                        || !Review.mentions(premise)
                                                .map(Mention::expression)
                                                .allMatch(used::contains))))
                .toList();
    }

    /** The relations between parameters before a place or in its sentence, the latest first. An equation holds only in its section. */
    Stream<Expr> premises(Manuscript.Place place, int position) {
        return IntStream.range(0, assertions.size())
                .mapToObj(k -> assertions.get(assertions.size() - 1 - k))
                .filter(other -> other.position() < position || other.place().sentence() == place.sentence())
                .filter(other -> !review.givesValue(other))
                .flatMap(other -> relations(other)
                        .filter(link ->
                                !link.is(Operator.EQUAL) || other.place().section() == place.section()))
                .distinct()
                .limit(PREMISE_LIMIT);
    }

    /** What an assertion says of the parameters. A second definition of a name says nothing of them. */
    private Stream<Expr> relations(Assertion assertion) {
        List<Expr> links = assertion.links();
        if (review.isDefinition(assertion) && !review.givesValue(assertion)) {
            return Stream.of();
        }
        boolean chain = links.size() > 1 && links.stream().allMatch(link -> link.is(Operator.EQUAL));
        return links.stream()
                .filter(link -> link.isComparison() && (!link.is(Operator.EQUAL) || isSetting(link, assertion)))
                .map(link -> chain
                        ? Expr.of(
                                Operator.EQUAL,
                                link.operand(0),
                                links.get(links.size() - 1).operand(1))
                        : link)
                .filter(link -> Review.mentions(link)
                        .noneMatch(mention ->
                                review.customary.knows(mention) || review.definitions.isRunning(mention.stem())));
    }

    private boolean isSetting(Expr equation, Assertion assertion) {
        return Mention.of(equation.operand(0))
                .filter(name -> !assertion.formula().displayed()
                        || equation.operand(1).freeNames().isEmpty()
                        || review.isModels(name))
                .isPresent();
    }
}
