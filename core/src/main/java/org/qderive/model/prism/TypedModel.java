package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.prism.Command.Placed;
import org.qderive.model.prism.Requirement.Fault;

/** A model whose declarations are checked and translated, and whose modules are composed. All its names are those of the rules. */
final class TypedModel {
    /** PRISM lets the probabilities of a command miss 1 by this much rounding. */
    private static final Rational LEAST_TOTAL = Rational.of(99_999, 100_000);

    record Variable(Text name, Expr lowest, Expr highest, Optional<Expr> first) {}

    /** A reward in the states that meet a guard, or for the moves of an action out of them. */
    record Reward(Optional<String> action, Expr guard, Expr value) {}

    final Translator.Scope scope;
    final boolean discrete;

    /** The constants that have a definition. */
    final Map<String, Placed> parameters = new LinkedHashMap<>();

    final List<Variable> variables = new ArrayList<>();
    final Optional<Placed> initial;

    /** By name. The commands that have none are as of one module. */
    final Map<String, Action> actions = new LinkedHashMap<>();

    final Map<String, Expr> labels = new HashMap<>();
    final Map<String, List<Reward>> rewards = new LinkedHashMap<>();

    /** What must hold in each reachable state, apart from what the actions require. */
    final List<Requirement> requirements = new ArrayList<>();

    private final Declarations file;
    private final Names names;
    private final Constants constants;
    private final Translator plain;
    private final Translator withLabels;

    TypedModel(Declarations file, List<String> settings) {
        this.file = file;
        discrete = file.discrete;
        names = new Names(file);
        constants = new Constants(file.constants, names, settings);
        scope = new Translator.Scope(file, names, constants);
        plain = new Translator(scope, UnaryOperator.identity(), term -> Optional.empty());
        withLabels = new Translator(scope, UnaryOperator.identity(), this::label);

        file.constants.forEach(this::addConstant);
        constants.checkSettings();
        file.globals.forEach(variable -> addVariable(variable, variable.name().content(), plain));
        requirements.addAll(plain.takeRequirements());
        file.modules.values().forEach(this::addModule);
        requirements.forEach(requirement -> requirement.check(constants, Map.of()));
        initial = file.initial.map(this::initialStates);
        file.labels.forEach((name, label) -> labels.put(name, labelled(label).condition()));
        file.rewards.forEach((name, items) -> rewards.put(name, Vectors.map(items, this::reward)));
        // Any other fault of a label or a reward shows when a property asks for its value.
        Vectors.concat(withLabels.takeRequirements(), plain.takeRequirements()).stream()
                .filter(requirement -> requirement.fault().isSilent())
                .forEach(requirements::add);
        file.formulas.values().forEach(withLabels::expanded);
    }

    private void addConstant(Declarations.Constant constant) {
        Text name = constant.name();
        String spelling = names.spelling(name.content());
        String outerName = Constants.outerName(name.content());
        Optional<Expr> value =
                constant.value().map(term -> plain.constant(term, constant.type(), "the value of " + name.content()));
        List<Requirement> required = plain.takeRequirements();
        if (!constants.isOpen(constant)) {
            requirements.addAll(required);
        } else if (!spelling.equals(outerName)) {
            // A constant that the rules spell in another way can still be set by its own name.
            value = Optional.of(Expr.name(outerName));
        }
        value.ifPresent(expression -> {
            constants.define(spelling, expression);
            parameters.put(spelling, new Placed(name, expression));
        });
    }

    private void addVariable(Declarations.Variable variable, String name, Translator translator) {
        if (variable.first().isPresent() && file.initial.isPresent()) {
            throw variable.name()
                    .error(
                            "a model with init…endinit gives no variable a first value of its own. Remove one of the two");
        }
        Expr lowest = Expr.of(0);
        Expr highest = Expr.of(1);
        if (variable.range().isPresent()) {
            lowest = translator.constant(variable.range().get().lowest(), Type.INT, "the least value of " + name);
            highest = translator.constant(variable.range().get().highest(), Type.INT, "the greatest value of " + name);
        }
        Optional<Expr> first =
                variable.first().map(term -> translator.constant(term, variable.type(), "the first value of " + name));
        variables.add(new Variable(variable.name().withContent(names.spelling(name)), lowest, highest, first));
    }

    private void addModule(Declarations.Module module) {
        Translator translator = new Translator(scope, module::renamed, term -> Optional.empty());
        Map<String, List<Command>> byAction = new LinkedHashMap<>();
        try {
            for (Declarations.Variable variable : module.variables()) {
                addVariable(variable, module.renamed(variable.name().content()), translator);
            }
            requirements.addAll(translator.takeRequirements());
            for (Declarations.Command command : module.commands()) {
                byAction.computeIfAbsent(module.renamed(command.action()), action -> new ArrayList<>())
                        .add(command(command, module, translator));
            }
        } catch (BadInputException fault) {
            throw module.renaming().isEmpty() ? fault : module.name().error("in this copy, at " + fault.getMessage());
        }
        byAction.forEach((name, commands) -> actions.merge(
                name, new Action(List.of(commands)), name.isEmpty() ? Action::interleaved : Action::synchronised));
    }

    private Command command(Declarations.Command written, Declarations.Module module, Translator translator) {
        Expr guard = translator.condition(written.guard(), "a guard");
        requirements.addAll(translator.takeRequirements());
        List<Command.Update> updates = new ArrayList<>();
        for (Declarations.Update update : written.updates()) {
            Expr rate = translator.number(update.rate(), discrete ? "a probability" : "a rate");
            Map<String, Placed> values = new LinkedHashMap<>();
            for (Declarations.Assignment assignment : update.assignments()) {
                Text place = assignment.variable();
                String name = module.renamed(place.content());
                Type type = writableType(place.withContent(name), module, written);
                Expr value = translator
                        .typed(assignment.value(), type, "the new value of " + name)
                        .number();
                if (values.put(names.spelling(name), new Placed(place, value)) != null) {
                    throw place.error(name + " gets two values in one update. Remove one");
                }
            }
            updates.add(new Command.Update(new Placed(update.rate().token(), rate), values));
        }
        Command command = new Command(written.place(), guard, updates, translator.takeRequirements());
        if (discrete) {
            Stream.of(
                            Expr.of(Operator.LESS_OR_EQUAL, command.total(), Expr.of(1)),
                            Expr.of(Operator.GREATER_OR_EQUAL, command.total(), Expr.of(LEAST_TOTAL)))
                    .forEach(bound ->
                            requirements.add(new Requirement(written.place(), List.of(guard), bound, Fault.TOTAL)));
        }
        return command;
    }

    /** The type of a variable, once it is checked that a command may change it. */
    private Type writableType(Text variable, Declarations.Module module, Declarations.Command command) {
        String name = variable.content();
        for (Declarations.Variable own : module.variables()) {
            if (module.renamed(own.name().content()).equals(name)) {
                return own.type();
            }
        }
        for (Declarations.Variable global : file.globals) {
            if (global.name().content().equals(name)) {
                if (!command.action().isEmpty()) {
                    throw variable.error("a command with an action cannot change the global variable " + name
                            + ". Remove the action, or move " + name + " into this module");
                }
                return global.type();
            }
        }
        List<String> known = names.all().stream().filter(names::isVariable).toList();
        throw variable.error(
                names.isVariable(name)
                        ? name + " belongs to another module, and only that one can change it."
                                + " Let the two share an action, or make " + name + " global"
                        : Text.quote(name) + " is no variable. " + Suggestions.among(name, known));
    }

    private Placed initialStates(Term term) {
        Expr condition = plain.condition(term, "the condition on the initial states");
        RangeSearch.check(plain.takeRequirements(), constants, variables);
        return new Placed(term.token(), condition);
    }

    private Optional<Typed> label(Term term) {
        if (!(term instanceof Term.Quoted)) {
            return Optional.empty();
        }
        Declarations.Definition label = file.labels.get(term.token().content());
        return Optional.of(label == null ? new Typed(builtInLabel(term.token()), Type.BOOL) : labelled(label));
    }

    private Typed labelled(Declarations.Definition label) {
        return Translator.fitting(label.value(), withLabels.expanded(label), Type.BOOL, "a label");
    }

    /** The states that have a label which the file does not define. */
    Expr builtInLabel(Text name) {
        return switch (name.content()) {
            case "\"init\"" -> initially();
            case "\"deadlock\"" -> Expr.of(Operator.EQUAL, discrete ? choices() : exitRate(), Expr.of(0));
            default ->
                throw name.error("the label " + name.content() + " is not declared. "
                        + Suggestions.among(name.content(), file.labels.keySet()));
        };
    }

    private Reward reward(Declarations.Reward item) {
        item.action()
                .filter(action -> !action.content().isEmpty() && !actions.containsKey(action.content()))
                .ifPresent(action -> {
                    List<String> known = actions.keySet().stream()
                            .filter(name -> !name.isEmpty())
                            .toList();
                    throw action.error("no command has the action " + action.content() + ". "
                            + Suggestions.among(action.content(), known));
                });
        Expr guard = plain.condition(item.guard(), "the guard of a reward");
        Expr value = plain.inStates(guard, () -> plain.number(item.value(), "a reward"));
        return new Reward(item.action().map(Text::content), guard, value);
    }

    /** The number of the choices that are enabled. */
    Expr choices() {
        return Expr.sum(actions.values().stream().map(Action::choices).toList());
    }

    private Expr exitRate() {
        return Expr.sum(actions.values().stream().map(Action::rate).toList());
    }

    /** The rate of an action; in discrete time, its probability. */
    Expr rate(String name) {
        Action action = actions.get(name);
        if (action == null) {
            return Expr.of(0);
        }
        return discrete
                ? Expr.of(Operator.DIVIDE, action.choices(), Expr.of(Operator.MAX, choices(), Expr.of(1)))
                : action.rate();
    }

    /** All the moves, each as if it had no rival. */
    List<Action.Move> moves() {
        return actions.values().stream()
                .flatMap(action -> action.listed().stream())
                .toList();
    }

    /** What holds in the initial states alone. */
    Expr initially() {
        return initial.map(Placed::expression)
                .orElseGet(() -> Truths.all(Vectors.map(
                        variables,
                        variable -> Expr.of(
                                Operator.EQUAL,
                                Expr.name(variable.name.content()),
                                variable.first.orElse(variable.lowest)))));
    }
}
