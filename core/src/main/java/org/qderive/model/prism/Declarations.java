package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;

/** All that a PRISM file declares, as it is written. */
final class Declarations {
    private static final Pattern OTHER_KINDS =
            Pattern.compile("mdp|nondeterministic|pta|pomdp|popta|smg|csg|tsg|ctmdp|lts|imdp|idtmc");

    record Constant(Text name, Type type, Optional<Term> value) {}

    /** A bool has no range. */
    record Variable(Text name, Optional<Range> range, Optional<Term> first) {
        Type type() {
            return range.isPresent() ? Type.INT : Type.BOOL;
        }
    }

    record Range(Term lowest, Term highest) {}

    /** A formula, a label or a named property. */
    record Definition(Text name, Term value) {}

    record Assignment(Text variable, Term value) {}

    record Update(Term rate, List<Assignment> assignments) {}

    /** Its action is empty if it has none. */
    record Command(Text place, String action, Term guard, List<Update> updates) {}

    /** A copy has the variables and commands of its original, and a renaming. */
    record Module(
            Text name, List<Variable> variables, List<Command> commands, Optional<UnaryOperator<String>> renaming) {
        /** What a name in the text of the original stands for in this module. */
        String renamed(String word) {
            return renaming.map(change -> change.apply(word)).orElse(word);
        }
    }

    /** A reward in the states that meet a guard, or for the moves of an action out of them. */
    record Reward(Optional<Text> action, Term guard, Term value) {}

    private record Copy(Text name, Text original, List<Renaming> renamings) {}

    private record Renaming(Text from, Text to) {}

    final List<Constant> constants = new ArrayList<>();
    final List<Variable> globals = new ArrayList<>();
    final Map<String, Module> modules = new LinkedHashMap<>();
    final Map<String, Definition> formulas = new LinkedHashMap<>();

    /** These three go by their names in quotes. A reward structure that has no name goes by its number. */
    final Map<String, Definition> labels = new LinkedHashMap<>();

    final Map<String, Definition> properties = new HashMap<>();
    final Map<String, List<Reward>> rewards = new LinkedHashMap<>();

    final boolean discrete;
    Optional<Term> initial = Optional.empty();

    private final Words words;
    private final Grammar grammar;
    private final Map<String, Copy> copies = new LinkedHashMap<>();
    private Optional<Text> modelType = Optional.empty();

    Declarations(Text source) {
        words = new Words(source);
        grammar = new Grammar(words);
        while (!words.isEnd()) {
            if (words.isNaming()) {
                define(properties, quotedName(), ":");
            } else {
                declaration(words.take());
            }
        }
        String missing = source.content().isBlank()
                ? "the model is empty"
                : "a PRISM model with no type is an mdp, which qderive does not solve";
        discrete = modelType
                .orElseThrow(() -> source.error(missing + ". Begin it with ctmc or dtmc"))
                .content()
                .matches("dtmc|probabilistic");
        for (Copy copy : List.copyOf(copies.values())) {
            modules.put(copy.name.content(), copied(copy));
            copies.remove(copy.name.content());
        }
    }

    private void declaration(Text keyword) {
        switch (keyword.content()) {
            case "dtmc", "probabilistic", "ctmc", "stochastic" -> {
                if (modelType.isPresent()) {
                    throw keyword.error("the type of the model is given twice. Remove one");
                }
                modelType = Optional.of(keyword);
            }
            case "const" -> constant(constantType());
            case "rate", "prob" -> constant(Type.DOUBLE);
            case "formula" -> define(formulas, words.name(), "=");
            case "label" -> define(labels, quotedName(), "=");
            case "global" -> globals.add(variable());
            case "module" -> module();
            case "rewards" -> rewards();
            case "init" -> {
                if (initial.isPresent()) {
                    throw keyword.error("init…endinit is given twice. Join the two conditions with & or |");
                }
                initial = Optional.of(grammar.expression());
                words.expect("endinit");
            }
            case "system", "player", "observable", "observables", "invariant" ->
                throw keyword.error(Text.quote(keyword.content())
                        + " is a part of the PRISM language that qderive does not read. Remove it");
            default ->
                throw keyword.error(
                        OTHER_KINDS.matcher(keyword.content()).matches()
                                ? "qderive solves a ctmc or a dtmc, and no " + keyword.content()
                                        + ". Give each choice a probability"
                                : "expected a declaration, such as const, module or rewards, but found "
                                        + Text.quote(keyword.content()));
        }
    }

    private Type constantType() {
        if (words.accept("double", "rate", "prob")) {
            return Type.DOUBLE;
        }
        return !words.accept("int") && words.accept("bool") ? Type.BOOL : Type.INT;
    }

    private void constant(Type type) {
        constants.add(new Constant(words.name(), type, expressionAfter("=")));
        words.expect(";");
    }

    private Optional<Term> expressionAfter(String word) {
        return words.accept(word) ? Optional.of(grammar.expression()) : Optional.empty();
    }

    /** Labels and properties share their names. */
    private Text quotedName() {
        if (!words.isQuoted()) {
            throw words.unexpected("a name in double quotes");
        }
        Text name = words.take();
        if (Set.of("\"init\"", "\"deadlock\"").contains(name.content())) {
            throw name.error("the label " + name.content() + " is built in. Choose another name");
        }
        if (labels.containsKey(name.content()) || properties.containsKey(name.content())) {
            throw Names.declaredTwice(name);
        }
        return name;
    }

    private void define(Map<String, Definition> definitions, Text name, String sign) {
        words.expect(sign);
        if (definitions.put(name.content(), new Definition(name, grammar.expression())) != null) {
            throw Names.declaredTwice(name);
        }
        words.expect(";");
    }

    private Variable variable() {
        Text name = words.name();
        words.expect(":");
        if (words.is(0, "int", "clock")) {
            throw words.peek()
                    .error("a variable of the type " + words.peek().content()
                            + " is not read. Give it a range, as in [0..10]");
        }
        Optional<Range> range = Optional.empty();
        if (!words.accept("bool")) {
            words.expect("[");
            Term lowest = grammar.expression();
            words.expect("..");
            range = Optional.of(new Range(lowest, grammar.expression()));
            words.expect("]");
        }
        Variable variable = new Variable(name, range, expressionAfter("init"));
        words.expect(";");
        return variable;
    }

    private void module() {
        Text name = words.name();
        Module module = new Module(name, new ArrayList<>(), new ArrayList<>(), Optional.empty());
        if (modules.put(name.content(), module) != null) {
            throw name.error("the module " + name.content() + " is declared twice. Rename one");
        }
        if (words.accept("=")) {
            // Its original may come later in the file. Until then the empty module keeps its place.
            copies.put(name.content(), new Copy(name, words.name(), renamings()));
            words.expect("endmodule");
            return;
        }
        while (!words.accept("endmodule")) {
            if (words.is(0, "[")) {
                module.commands.add(command());
            } else if (words.is(0, "invariant")) {
                declaration(words.take());
            } else {
                module.variables.add(variable());
            }
        }
    }

    private List<Renaming> renamings() {
        List<Renaming> renamings = new ArrayList<>();
        words.expect("[");
        do {
            Text from = words.name();
            words.expect("=");
            renamings.add(new Renaming(from, words.name()));
        } while (words.accept(","));
        words.expect("]");
        return renamings;
    }

    private Module copied(Copy copy) {
        String originalName = copy.original.content();
        Module original = modules.get(originalName);
        if (original == null) {
            throw copy.original.error(
                    "there is no module " + originalName + ". " + Suggestions.among(originalName, modules.keySet()));
        }
        if (copies.containsKey(originalName)) {
            throw copy.original.error(
                    "the module " + originalName + " is itself a copy, and is not made yet. Declare it earlier");
        }
        Map<String, String> newNames = new HashMap<>();
        for (Renaming renaming : copy.renamings) {
            for (Text name : List.of(renaming.from, renaming.to)) {
                if (formulas.containsKey(name.content())) {
                    throw name.error(name.content() + " is a formula, and formulas are written out before a module"
                            + " is copied. Rename the variables and constants in it instead");
                }
            }
            if (newNames.put(renaming.from.content(), renaming.to.content()) != null) {
                throw renaming.from.error(renaming.from.content() + " is renamed twice. Remove one");
            }
        }
        for (Variable variable : original.variables) {
            String name = original.renamed(variable.name.content());
            if (!newNames.containsKey(name)) {
                throw copy.name.error("a copy needs variables of its own. Rename " + name + " too");
            }
        }
        UnaryOperator<String> renaming = word -> {
            String inOriginal = original.renamed(word);
            return newNames.getOrDefault(inOriginal, inOriginal);
        };
        return new Module(copy.name, original.variables, original.commands, Optional.of(renaming));
    }

    private Text action() {
        words.expect("[");
        Text action = words.is(0, "]") ? words.peek().withContent("") : words.name();
        words.expect("]");
        return action;
    }

    private Command command() {
        Text place = words.peek();
        String action = action().content();
        Term guard = grammar.expression();
        words.expect("->");
        List<Update> updates = new ArrayList<>();
        do {
            Text start = words.peek();
            boolean bare = (words.is(0, "(") && words.is(2, "'")) || (words.is(0, "true") && words.is(1, ";", "+"));
            updates.add(new Update(bare ? new Term.Literal(start.withContent("1")) : rate(), assignments()));
            if (bare && (updates.size() > 1 || words.is(0, "+"))) {
                throw start.error("each of several updates needs its probability or rate. Write it as in 0.5 : (x'=1)");
            }
        } while (words.accept("+"));
        words.expect(";");
        return new Command(place, action, guard, updates);
    }

    private Term rate() {
        if (words.is(0, "[")) {
            throw words.peek().error("an interval of probabilities is not read. Give one value");
        }
        Term rate = grammar.expression();
        words.expect(":");
        return rate;
    }

    private List<Assignment> assignments() {
        List<Assignment> assignments = new ArrayList<>();
        if (words.accept("true")) {
            return assignments;
        }
        do {
            words.expect("(");
            Text variable = words.name();
            words.expect("'");
            words.expect("=");
            assignments.add(new Assignment(variable, grammar.expression()));
            words.expect(")");
        } while (words.accept("&"));
        return assignments;
    }

    private void rewards() {
        Text name = words.isQuoted() ? words.take() : words.peek().withContent(Integer.toString(rewards.size() + 1));
        List<Reward> items = new ArrayList<>();
        if (rewards.put(name.content(), items) != null) {
            throw Names.declaredTwice(name);
        }
        while (!words.accept("endrewards")) {
            Optional<Text> action = words.is(0, "[") ? Optional.of(action()) : Optional.empty();
            Term guard = grammar.expression();
            words.expect(":");
            items.add(new Reward(action, guard, grammar.expression()));
            words.expect(";");
        }
    }
}
