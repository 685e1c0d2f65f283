package org.qderive.model.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;

/** Notes where a model is valid as it is written, but probably says something else than its author meant. */
final class LikelyMistakes {
    private static final Set<String> LEVEL_LETTERS = Set.of("m", "n");
    private static final Pattern CALL =
            Pattern.compile("(?<![\\p{L}\\p{N}_])(\\p{L}[\\p{L}\\p{N}_]*+)\\((\\p{L}++)\\)");

    private final Optional<String> level;
    private final Set<String> variables;
    private final Predicate<String> hasMeaning;

    /** For each warning, the first place that earns it. */
    private final Map<String, Text> places = new LinkedHashMap<>();

    /** @param hasMeaning whether the model defines a name, or uses it to count something */
    LikelyMistakes(Optional<String> level, Set<String> variables, Predicate<String> hasMeaning) {
        this.level = level;
        this.variables = variables;
        this.hasMeaning = hasMeaning.or(variables::contains);
    }

    void inspect(Text text, Expr expression) {
        Set<String> names = expression.freeNames();
        if (names.isEmpty()) {
            return;
        }
        level.ifPresent(own -> names.stream()
                .filter(Predicate.not(hasMeaning))
                .filter(name -> LEVEL_LETTERS.contains(name)
                        || LEVEL_LETTERS.contains(Name.of(name).subscript()))
                .forEach(name -> places.putIfAbsent(
                        name + " is read as a constant. To let a rate depend on the level, write a formula in " + own,
                        text)));
        CALL.matcher(text.content())
                .results()
                .filter(call -> variables.contains(call.group(2))
                        && expression.nodes().noneMatch(node -> node.is(Operator.CALL))
                        && Parser.nameIn(Text.of(call.group(1)))
                                .filter(names::contains)
                                .isPresent())
                .forEach(call -> places.putIfAbsent(
                        call.group() + " is read as " + call.group(1) + "*" + call.group(2)
                                + ", not as a function. Write that if you mean it, and otherwise the formula itself, or list it under 'functions'",
                        text));
        if (!hasMeaning.test("e")
                && expression
                        .nodes()
                        .anyMatch(node ->
                                node.is(Operator.POWER) && node.operand(0).equals(Expr.name("e")))) {
            places.putIfAbsent("e is read as a symbol. For the exponential function write exp(x)", text);
        }
    }

    List<String> warnings() {
        return places.entrySet().stream()
                .map(slip -> slip.getValue().place() + ": " + slip.getKey())
                .toList();
    }
}
