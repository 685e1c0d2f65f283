package org.qderive.paper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import org.qderive.failure.BadInputException;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.Deque;
import java.util.EnumSet;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.paper.reading.FormulaReader;
import java.util.HashMap;
import java.util.stream.IntStream;
import org.qderive.model.quantity.Labels;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.Map;
import org.qderive.paper.reading.Mention;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import java.util.Optional;
import org.qderive.study.Question;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.study.Study;
import org.qderive.language.expression.Text;
import java.util.TreeMap;
import org.qderive.math.algebra.Vectors;
import static java.util.Objects.requireNonNull;
/** One reading of a formula: each name replaced by what the paper, the model or custom says that it stands for. */
final class Meaning {
    /** Sets a running letter apart from the model's variable of that name. */
    static final String MARK = "ʹ";

    private static final int WRITTEN_OUT = 200;
    private static final int SIZE_LIMIT = 50_000;
    private static final int DEPTH_LIMIT = 40;
    private static final int ORDER_LIMIT = 6;

    private final Study study;
    private final StateSpace space;
    private final Definitions definitions;
    private final Customs customs;
    private final int position;
    private final Optional<Customs.Variant> variant;

    /** The running letters that are left free, by their marked names. */
    final Map<String, Question.Range> letters = new TreeMap<>();

    final Set<String> notes = new LinkedHashSet<>();
    final Set<String> doubts = new LinkedHashSet<>();
    final Set<Customs.Variant> variants = EnumSet.noneOf(Customs.Variant.class);
    private final Deque<Definitions.Definition> open = new ArrayDeque<>();
    private Map<String, Expr> scope = Map.of();
    private int names;
    private int steps;

    Meaning(Study study, StateSpace space, Definitions definitions, Customs customs, int position, Optional<Customs.Variant> variant) {
        this.study = study;
        this.space = space;
        this.definitions = definitions;
        this.customs = customs;
        this.position = position;
        this.variant = variant;
    }

    /** A text without the marks on its letters. */
    static String unmarked(String text) {
        return text.replaceAll("\"?([a-z])" + MARK + "\"?", "$1");
    }

    /** Notes that a variant would change this reading, and tells whether it is the one that is taken. */
    boolean takes(Customs.Variant other) {
        variants.add(other);
        return variant.equals(Optional.of(other));
    }

    void assume(Mention mention, String meaning, boolean doubtful) {
        String note = Mention.print(mention.head().expression().equals(Expr.name(mention.stem())) && mention.stem().matches("[EP]|Pr|Var") ? mention.expression() : Expr.name(mention.indices().size() == 1 && mention.run().filter("q"::equals).isPresent() ? Customs.nameOf(mention) : mention.stem())) + " is taken for " + meaning;
        (doubtful ? doubts : notes).add(note);
    }

    Expr fresh() {
        return Expr.name("k" + MARK.repeat(2) + ++names);
    }

    /** Whether an index is something that counts, and not part of a name. */
    boolean canCount(Expr index) {
        return index.freeNames().stream().allMatch(name -> scope.containsKey(name) || definitions.isRunning(name) || study.isParameter(name) || study.vocabulary().labels().contains(name));
    }

    /** An index that must have one of some values. */
    Expr placed(Expr index, List<Expr> values) {
        index.freeNames().stream().filter(name -> name.contains(MARK)).findFirst().ifPresent(letter -> {
            throw new Unplaced(letter, values);
        });
        return number(index).map(value -> Expr.of(value)).orElse(index);
    }

    /** An index that may be any whole number. */
    Expr counted(Expr index) {
        index.freeNames().forEach(name -> letters.replace(name, Question.Range.WHOLE_NUMBER));
        return number(index).map(value -> Expr.of(value)).orElse(index);
    }

    private Optional<Long> number(Expr expression) {
        return Optional.of(expression)
                .filter(any -> !expression.hasQuantity() && !expression.is(Operator.INFINITY) && expression.freeNames().stream().allMatch(study::isParameter))
                .flatMap(any -> study.names().value(expression).rational())
                .filter(value -> value.isInteger() && value.bitLength() < Integer.SIZE)
                .map(value -> value.numerator().longValue());
    }

    /** A formula in which a bracket after a name is an argument only if that name is a function. */
    Expr settled(Expr written) {
        boolean raised = written.is(Operator.POWER) || written.is(Operator.FACTORIAL);
        Optional<Mention> product = Mention.of(raised ? written.operand(0) : written).filter(this::isProduct);
        if (product.isEmpty()) {
            Expr inner = written.map(this::settled);
            return inner.is(Operator.MULTIPLY) ? Expr.product(inner.operands()) : inner;
        }
        Expr bracket = Expr.of(Operator.ADD, product.get().arguments().get(0));
        return Expr.product(List.of(
                product.get().head().expression(),
                settled(raised
                        ? new Expr.Operation(((Expr.Operation) written).operator(), Vectors.concat(List.of(bracket), written.operands().subList(1, written.operands().size())))
                        : bracket)));
    }

    private boolean isProduct(Mention mention) {
        return mention.arguments().size() == 1 && mention.primes() == 0 && !mention.stem().equals(Mention.MATRIX)
                && !mention.arguments().get(0).isCondition()
                && !study.vocabulary().functions().contains(mention.stem())
                && (definitions.of(mention, position).isEmpty() ? !customs.knows(mention) && isValue(mention.head()) : isValue(mention.head()) && mention.arguments().get(0).is(Operator.ADD) && study.isParameter(Customs.nameOf(mention)));
    }

    private boolean isValue(Mention head) {
        return study.isParameter(Customs.nameOf(head)) || !definitions.of(head, position).isEmpty() || customs.knows(head)
                || (head.indices().isEmpty() ? head.stem().matches("[a-z]") && (definitions.isRunning(head.stem()) || head.stem().matches("[ijklmn]")) : head.stem().matches("lambda|mu|eta") || !family(head).isEmpty());
    }

    /** The numbers that the model's names with this stem carry. */
    private List<Expr> family(Mention mention) {
        return study.vocabulary().names().stream().map(Name::of)
                .filter(name -> name.stem().equals(mention.stem()) && name.subscript().matches("[0-9]{1,9}"))
                .map(name -> Long.parseLong(name.subscript())).sorted().map(value -> Expr.of(value)).toList();
    }

    /** What a formula says, with values for some of its letters. */
    Expr of(Expr written, Map<String, Expr> values) {
        Map<String, Expr> outer = scope;
        scope = values;
        try {
            Expr meant = read(settled(written));
            if (meant.nodes().limit(SIZE_LIMIT + 1).count() > SIZE_LIMIT) {
                throw tooLarge();
            }
            return meant;
        } finally {
            scope = outer;
        }
    }

    private static BadInputException tooLarge() {
        return new BadInputException("with its definitions written out it is longer than the limit of " + SIZE_LIMIT + " symbols");
    }

    /** What a part of the formula says, with values for some further letters. */
    Expr within(Map<String, Expr> values, Expr written) {
        Map<String, Expr> all = new HashMap<>(scope);
        all.putAll(values);
        return of(written, all);
    }

    private Expr read(Expr written) {
        if (++steps > 20 * SIZE_LIMIT) {
            throw tooLarge();
        }
        Optional<Mention> mention = Mention.of(written);
        if (mention.isPresent()) {
            return Matrices.is(written) ? written.map(this::read) : mention.get().primes() > 0 ? primed(mention.get()) : named(mention.get());
        }
        if (!(written instanceof Expr.Operation operation) || operation.operands().isEmpty()) {
            return written;
        }
        List<Expr> parts = operation.operands();
        return switch (operation.operator()) {
            case SUM, PRODUCT -> series(operation);
            case DIFF -> around(parts.get(0), parts.get(1), read(parts.get(1)), number(parts.get(2)).orElseThrow(), false);
            case LIMIT -> around(parts.get(0), parts.get(1), read(parts.get(2)), 0, true);
            case INTEGRAL -> {
                Expr variable = fresh();
                yield Expr.of(Operator.INTEGRAL, within(Map.of(ExprPrinter.print(parts.get(1)), variable), parts.get(0)), variable, read(parts.get(2)), read(parts.get(3)));
            }
            case POWER -> power(parts.get(0), parts.get(1));
            default -> applied(operation.operator(), Vectors.map(parts, this::read));
        };
    }

    private static Expr applied(Operator operator, List<Expr> operands) {
        boolean logic = operator.form() == Operator.Form.LOGIC || (operator == Operator.ADD && operands.size() == 1 && operands.get(0).isCondition());
        if (IntStream.range(0, operands.size()).anyMatch(k -> operands.get(k).isCondition() != (logic || (operator == Operator.IF && k == 0)))) {
            throw new BadInputException("it mixes conditions with numbers");
        }
        return Matrices.apply(operator, operands);
    }

    private Expr power(Expr base, Expr exponent) {
        if (base.equals(Expr.name("e")) && !isValue(Mention.of(base).orElseThrow())) {
            return applied(Operator.EXP, List.of(read(exponent)));
        }
        Expr below = read(base);
        return Matrices.is(below) && exponent.equals(Expr.name("T")) ? Matrices.transposed(below) : applied(Operator.POWER, List.of(below, read(exponent)));
    }

    /** A derivative of a term in a letter, at a value; or the term's limit there. */
    private Expr around(Expr term, Expr letter, Expr value, long order, boolean limit) {
        String name = ExprPrinter.print(letter);
        if (study.isParameter(name) && !scope.containsKey(name)) {
            return limit ? Expr.of(Operator.LIMIT, read(term), letter, value) : Expr.of(Operator.DIFF, read(term), letter, Expr.of(order));
        }
        if (!definitions.of(Mention.of(letter).orElseThrow(), position).isEmpty() && !scope.containsKey(name)) {
            throw new BadInputException(name + " varies here, but the paper has defined it");
        }
        Expr variable = fresh();
        return differentiated(within(Map.of(name, variable), term), variable, order, value, limit);
    }

    private static Expr differentiated(Expr term, Expr variable, long order, Expr value, boolean limit) {
        if (order > ORDER_LIMIT || Matrices.is(term)) {
            throw new BadInputException("only derivatives of numbers are read, up to the order " + ORDER_LIMIT);
        }
        String name = ((Expr.Variable) variable).name();
        Expr derivative = term;
        for (int k = 0; k < order; k++) {
            derivative = Derivatives.of(derivative, name);
            if (derivative.nodes().limit(SIZE_LIMIT + 1).count() > SIZE_LIMIT) {
                throw tooLarge();
            }
        }
        return Derivatives.at(derivative, name, value, limit);
    }

    private Expr primed(Mention mention) {
        if (mention.arguments().size() != 1) {
            throw new BadInputException("the prime in " + Text.quote(Mention.print(mention.expression())) + " is a derivative only before one argument");
        }
        Expr variable = fresh();
        Expr function = within(Map.of("t", variable), new Mention(mention.stem(), mention.indices(), 0, List.of(Expr.name("t"))).expression());
        if (isProduct(new Mention(mention.stem(), mention.indices(), 0, List.of(Expr.name("t"))))) {
            throw unknown(mention);
        }
        return differentiated(function, variable, mention.primes(), read(mention.arguments().get(0)), false);
    }

    private Expr series(Expr.Operation written) {
        Expr term = written.operand(0);
        List<String> unbound = term.nodes().flatMap(node -> Mention.of(node).stream())
                .filter(customs::isState)
                .flatMap(state -> state.with(space.axes().size()).orElseThrow().indices().stream())
                .flatMap(index -> index.freeNames().stream())
                .filter(name -> definitions.isRunning(name) && !scope.containsKey(name)).distinct().toList();
        if (written.operand(1).equals(FormulaReader.UNSTATED) && unbound.size() != 1) {
            throw new BadInputException("it is not clear what a sum runs over");
        }
        String index = written.operand(1).equals(FormulaReader.UNSTATED) ? unbound.get(0) : ExprPrinter.print(written.operand(1));
        Expr from = written.operand(2).equals(FormulaReader.UNSTATED) ? Expr.of(0) : counted(read(written.operand(2)));
        Expr to = written.operand(3).equals(FormulaReader.UNSTATED) ? Expr.of(Operator.INFINITY) : counted(read(written.operand(3)));
        Optional<Long> low = number(from);
        Optional<Long> high = number(to).filter(end -> low.filter(start -> end - start < WRITTEN_OUT).isPresent());
        List<Expr> values;
        Expr variable = fresh();
        try {
            if (high.isEmpty()) {
                if (written.operand(2).equals(FormulaReader.UNSTATED) && !unbound.contains(index)) {
                    Expr open = within(Map.of(index, variable), term);
                    doubts.add("a sum with no bounds is taken from 0 up");
                    return Expr.of(written.operator(), open, variable, from, to);
                }
                return Expr.of(written.operator(), within(Map.of(index, variable), term), variable, from, to);
            }
            values = LongStream.rangeClosed(low.orElseThrow(), high.get()).mapToObj(Expr::of).toList();
        } catch (Unplaced phase) {
            if (!Expr.name(phase.letter).equals(variable)) {
                throw phase;
            }
            if (low.isEmpty() || !to.is(Operator.INFINITY)) {
                throw new Unplaced(Stream.of(from, to).flatMap(end -> end.freeNames().stream()).filter(name -> name.contains(MARK)).findFirst()
                        .orElseThrow(() -> new BadInputException("a sum over the phases needs numbers for its bounds")), phase.values);
            }
            values = phase.values.stream().filter(value -> written.operand(2).equals(FormulaReader.UNSTATED) || number(value).filter(k -> k >= low.get()).isPresent()).toList();
        }
        List<Expr> terms = Vectors.map(values, value -> within(Map.of(index, value), term));
        boolean sum = written.is(Operator.SUM);
        return terms.isEmpty() ? Expr.of(sum ? 0 : 1) : applied(sum ? Operator.ADD : Operator.MULTIPLY, terms);
    }

    private BadInputException unknown(Mention mention) {
        return new BadInputException("no formula defines " + Text.quote(Mention.print(mention.expression())) + ". Say what it is under 'notation' in the model");
    }

    private Expr named(Mention mention) {
        String stem = mention.stem();
        boolean bare = mention.indices().isEmpty() && mention.arguments().isEmpty();
        if (bare && scope.containsKey(stem)) {
            return scope.get(stem);
        }
        return defined(mention)
                .or(() -> own(mention))
                .or(() -> customs.meaning(mention, this, this::read))
                .or(() -> Optional.of(stem + MARK).filter(any -> bare && definitions.isRunning(stem)).map(letter -> {
                    letters.putIfAbsent(letter, definitions.isWhole(stem) ? Question.Range.WHOLE_NUMBER : Question.Range.POSITIVE_REAL);
                    return Expr.name(letter);
                }))
                .orElseThrow(() -> unknown(mention));
    }

    /** One of the model's names, whose subscript may be an index. */
    private Optional<Expr> own(Mention mention) {
        List<Expr> operands = mention.expression().operands();
        if (study.vocabulary().functions().contains(mention.stem()) && operands.size() == 1) {
            return Optional.of(Expr.of(Operator.CALL, Expr.name(mention.stem()), read(operands.get(0))));
        }
        String name = Customs.nameOf(mention);
        if (!mention.arguments().isEmpty()) {
            return Optional.empty();
        }
        if (study.isParameter(name) && mention.run().filter(scope::containsKey).isEmpty()) {
            if (!study.vocabulary().names().contains(name)) {
                assume(mention, "the load", !ExprPrinter.print(study.field().write(study.parameter(name))).equals("lambda/mu"));
            }
            return Optional.of(Expr.name(name));
        }
        List<Expr> family = family(mention);
        return Stream.of(mention.indices().size(), 2).flatMap(count -> mention.with(count).stream())
                .filter(form -> !family.isEmpty() && !form.indices().isEmpty() && form.indices().stream().allMatch(this::canCount))
                .filter(form -> family.stream().anyMatch(number -> ExprPrinter.print(number).length() == form.indices().size()))
                .map(form -> new Name(form.stem(), form.indices().stream()
                                .map(index -> ExprPrinter.print(placed(read(index), form.indices().size() == 1 ? family : Vectors.of(study.model().labels().size(), study.model().labels()::argument))))
                                .collect(Collectors.joining()))
                        .toString())
                .filter(study::isParameter)
                .map(Expr::name)
                .findFirst();
    }

    /** The definitions that may fit, as cases, up to the first that always does. */
    private Optional<Expr> defined(Mention mention) {
        List<Expr> tests = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        List<Definitions.Definition> candidates = definitions.of(mention, position);
        for (Definitions.Definition definition : candidates) {
            List<Expr> pattern = definition.head().expression().operands();
            List<Expr> given = mention.with(definition.head().indices().size()).orElseThrow().expression().operands();
            Map<String, Expr> bound = new HashMap<>();
            List<Expr> needed = new ArrayList<>();
            if (IntStream.range(0, pattern.size()).allMatch(k -> fits(definition, pattern.get(k), given.get(k), bound, needed, candidates))) {
                definition.conditions().forEach(test -> needed.add(of(test, bound)));
                if (needed.stream().noneMatch(this::fails)) {
                    needed.removeIf(test -> number(test).isPresent());
                    values.add(body(definition, bound));
                    if (needed.isEmpty()) {
                        break;
                    }
                    tests.add(Expr.joined(Operator.AND, needed));
                }
            }
        }
        Expr rest = values.size() > tests.size() ? values.get(values.size() - 1) : FormulaReader.UNDEFINED;
        for (int k = tests.size() - 1; k >= 0; k--) {
            rest = Expr.of(Operator.IF, tests.get(k), values.get(k), rest);
        }
        return Optional.of(rest).filter(any -> !values.isEmpty());
    }

    private boolean fits(Definitions.Definition definition, Expr pattern, Expr given, Map<String, Expr> bound, List<Expr> needed, List<Definitions.Definition> all) {
        boolean label = given instanceof Expr.Variable name && study.vocabulary().labels().contains(name.name()) && !scope.containsKey(name.name());
        if (definition.isParameter(pattern)) {
            boolean counts = definition.head().arguments().contains(pattern) || canCount(given);
            return counts && bound.put(ExprPrinter.print(pattern), label ? given : read(given)) == null;
        }
        if (!(pattern instanceof Expr.Literal) || !canCount(given) || label) {
            return pattern.equals(given instanceof Expr.Variable name ? scope.getOrDefault(name.name(), given) : given);
        }
        boolean listed = all.stream().allMatch(other -> other.head().indices().size() == 1 && other.head().indices().get(0) instanceof Expr.Literal);
        Expr index = listed ? placed(read(given), all.stream().map(other -> other.head().indices().get(0)).distinct().toList()) : read(given);
        needed.add(Expr.of(Operator.EQUAL, index, pattern));
        return true;
    }

    private Expr body(Definitions.Definition definition, Map<String, Expr> bound) {
        if (definition.isNotation()) {
            Expr body = definition.body().substitute(bound);
            body.nodes().forEach(this::place);
            return Derivatives.withPlainPowers(asNodes(body));
        }
        if (open.size() > DEPTH_LIMIT || open.stream().filter(definition::equals).count() > 2) {
            throw new BadInputException(Text.quote(Mention.print(definition.head().expression())) + " is defined through itself");
        }
        open.push(definition);
        try {
            doubts.addAll(definition.doubts());
            List<String> numbers = definition.head().arguments().stream().map(ExprPrinter::print).filter(name -> bound.get(name) instanceof Expr.Literal).toList();
            Map<String, Expr> general = new HashMap<>(bound);
            numbers.forEach(name -> general.put(name, definitions.isWhole(name) ? requireNonNull(bound.get(name)) : fresh()));
            Expr body = of(definition.body(), general);
            for (String name : numbers) {
                body = general.get(name) instanceof Expr.Variable variable
                        ? Matrices.is(body) ? body.substitute(Map.of(variable.name(), requireNonNull(bound.get(name)))) : Derivatives.at(body, variable.name(), requireNonNull(bound.get(name)), false)
                        : body;
            }
            return body;
        } finally {
            open.pop();
        }
    }

    /** In the model's language too, a letter in the place of a phase runs over the phases. */
    private void place(Expr node) {
        Labels labels = study.model().labels();
        for (int k = 0; k < node.operands().size(); k++) {
            Expr operand = node.operand(k);
            if (node instanceof Expr.Quantity call && study.vocabulary().signatureOf(call).isPresent() && study.vocabulary().takesState(node, k)) {
                placed(operand, Vectors.of(labels.size(), labels::argument));
            }
            space.axes().stream()
                    .filter(axis -> node.isComparison() && node.operands().contains(Expr.name(axis.variable())) && !operand.equals(Expr.name(axis.variable())))
                    .forEach(axis -> axis.values().ifPresentOrElse(values -> placed(operand, values), () -> counted(operand)));
        }
    }

    /** The steady-state means and probabilities in an expression of the model's language, as nodes. */
    private Expr asNodes(Expr expression) {
        if (!(expression instanceof Expr.Quantity call) || call.operands().size() != 1 || !call.name().matches("mean|prob") || call.operand(0).hasQuantity()) {
            return expression instanceof Expr.Quantity ? expression : expression.map(this::asNodes);
        }
        Expr asked = call.operand(0);
        Map<Expr, Expr> fixed = (asked.is(Operator.AND) ? asked.operands() : List.of(asked)).stream()
                .filter(test -> test.is(Operator.EQUAL) && Collections.disjoint(test.operand(1).freeNames(), study.model().variables()))
                .collect(Collectors.toMap(test -> test.operand(0), test -> test.operand(1), (first, second) -> first));
        List<Expr> indices = Vectors.map(space.axes(), axis -> fixed.getOrDefault(Expr.name(axis.variable()), Mention.ANY));
        return indices.stream().filter(index -> !index.equals(Mention.ANY)).count() == (asked.is(Operator.AND) ? asked.operands().size() : 1)
                ? StateSpace.probability(indices, Mention.ANY)
                : space.mean(asked.isCondition() ? Expr.of(Operator.IF, asked, Expr.of(1), Expr.of(0)) : asked);
    }

    /** Whether a condition is plainly false. */
    boolean fails(Expr condition) {
        return number(condition).equals(Optional.of(0L));
    }

    /** The running letters in a formula as it is written. */
    List<String> running(Expr written) {
        return written.freeNames().stream().filter(definitions::isRunning).toList();
    }

    /** Whether the paper defines a name. */
    boolean isPapers(Mention mention) {
        return !definitions.of(mention, position).isEmpty() || !definitions.of(mention.head(), position).isEmpty();
    }

    /** A fresh reading in the same place, which takes some variant. */
    Meaning as(Optional<Customs.Variant> other) {
        return new Meaning(study, space, definitions, customs, position, other);
    }
}
