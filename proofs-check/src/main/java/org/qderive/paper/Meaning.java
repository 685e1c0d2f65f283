package org.qderive.paper;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Question;
import org.qderive.study.Study;

/** One reading of a formula: each name replaced by what the paper, the model or custom says that it stands for. */
final class Meaning {
    /** Sets a running letter apart from the model's variable of that name. */
    static final String MARK = "ʹ";

    static final int SIZE_LIMIT = 50_000;

    private final Calculus calculus = new Calculus(this);
    private final Lookup lookup = new Lookup(this);
    final Study study;
    final StateSpace space;
    final Definitions definitions;
    final NotationConventions customary;
    final int position;
    private final Optional<NotationConventions.Variant> variant;

    /** The running letters that are left free, by their marked names. */
    final Map<String, Question.Range> letters = new TreeMap<>();

    final Set<String> notes = new LinkedHashSet<>();

    /** The values from the running text that the reading has put in. */
    final Set<Expr> values = new LinkedHashSet<>();

    final Set<String> doubts = new LinkedHashSet<>();
    final Set<NotationConventions.Variant> variants = EnumSet.noneOf(NotationConventions.Variant.class);
    final Deque<Definitions.Definition> open = new ArrayDeque<>();
    Map<String, Expr> scope = Map.of();
    private int names;
    private int steps;

    Meaning(
            Study study,
            StateSpace space,
            Definitions definitions,
            NotationConventions customary,
            int position,
            Optional<NotationConventions.Variant> variant) {
        this.study = study;
        this.space = space;
        this.definitions = definitions;
        this.customary = customary;
        this.position = position;
        this.variant = variant;
    }

    /** A text without the marks on its letters. */
    static String unmarked(String text) {
        return text.replaceAll("\"?([A-Za-z0-9_]+)" + MARK + "\"?", "$1");
    }

    /** Notes that a variant would change this reading, and tells whether it is the one that is taken. */
    boolean takes(NotationConventions.Variant other) {
        variants.add(other);
        return variant.equals(Optional.of(other));
    }

    void assume(Mention mention, String meaning, boolean doubtful) {
        String note = Mention.print(
                        mention.head().expression().equals(Expr.name(mention.stem()))
                                        && mention.stem().matches("[EP]|Pr|Var")
                                ? mention.expression()
                                : Expr.name(
                                        mention.indices().size() == 1
                                                        && mention.run()
                                                                .filter("q"::equals)
                                                                .isPresent()
                                                ? NotationConventions.nameOf(mention)
                                                : mention.stem()))
                + " is taken for " + meaning.replaceFirst("^for [^,]*, ", "");
        (doubtful ? doubts : notes).add(note);
    }

    /** The definitions that a name may have here. Within a definition, a letter means what it meant where that was given. */
    List<Definitions.Definition> definitionsOf(Mention mention) {
        Definitions.Definition outer = open.peek();
        List<Definitions.Definition> there = outer == null || !(mention.expression() instanceof Expr.Variable)
                ? List.of()
                : definitions.of(mention, outer.origin().from());
        return there.isEmpty() ? definitions.of(mention, position) : there;
    }

    Expr fresh() {
        return Expr.name("k" + ++names + MARK.repeat(2));
    }

    /** Whether an index is something that counts, and not part of a name. */
    boolean canCount(Expr index) {
        return Mention.of(index)
                        .map(NotationConventions::nameOf)
                        .filter(study.vocabulary().labels()::contains)
                        .isPresent()
                || index.freeNames().stream()
                        .allMatch(name -> scope.containsKey(name)
                                || definitions.isRunning(name)
                                || study.isParameter(name)
                                || study.vocabulary().labels().contains(name));
    }

    /** An index that must have one of some values. */
    Expr placed(Expr index, List<Expr> values) {
        index.freeNames().stream()
                .filter(name -> name.contains(MARK))
                .findFirst()
                .ifPresent(letter -> {
                    throw new Unplaced(letter, values);
                });
        return number(index).map(value -> Expr.of(value)).orElse(index);
    }

    /** An index that may be any whole number. */
    Expr counted(Expr index) {
        index.freeNames().forEach(name -> letters.replace(name, Question.Range.WHOLE_NUMBER));
        return number(index).map(value -> Expr.of(value)).orElse(index);
    }

    Optional<Long> number(Expr expression) {
        return Optional.of(expression)
                .filter(any -> !expression.hasQuantity()
                        && !expression.is(Operator.INFINITY)
                        && expression.freeNames().stream().allMatch(study::isParameter))
                .flatMap(any -> study.names().value(expression).rational())
                .filter(value -> value.isInteger() && value.bitLength() < Integer.SIZE)
                .map(value -> value.numerator().longValue());
    }

    /** A formula in which a bracket after a name is an argument only if that name is a function. */
    Expr settled(Expr written) {
        boolean raised = written.is(Operator.POWER) || written.is(Operator.FACTORIAL);
        Optional<Mention> product =
                Mention.of(raised ? written.operand(0) : written).filter(this::isProduct);
        if (product.isEmpty()) {
            Expr inner = written.map(this::settled);
            return inner.is(Operator.MULTIPLY) ? Expr.product(inner.operands()) : inner;
        }
        Expr bracket = Expr.of(Operator.ADD, product.get().arguments().get(0));
        return Expr.product(List.of(
                product.get().head().expression(),
                settled(
                        raised
                                ? new Expr.Operation(
                                        ((Expr.Operation) written).operator(),
                                        Vectors.concat(
                                                List.of(bracket),
                                                written.operands()
                                                        .subList(
                                                                1,
                                                                written.operands()
                                                                        .size())))
                                : bracket)));
    }

    boolean isProduct(Mention mention) {
        return mention.arguments().size() == 1
                && mention.primes() == 0
                && !mention.stem().equals(Mention.MATRIX)
                && !mention.arguments().get(0).isCondition()
                && !(study.vocabulary().functions().contains(mention.stem())
                        && mention.indices().isEmpty())
                && (definitions.of(mention, position).isEmpty()
                        ? !customary.knows(mention)
                                && (isValue(mention.head())
                                        || (NotationConventions.nameOf(mention).matches("[a-z]")
                                                && mention.arguments().get(0).is(Operator.ADD)))
                        : isValue(mention.head())
                                && mention.arguments().get(0).is(Operator.ADD)
                                && study.isParameter(NotationConventions.nameOf(mention)));
    }

    private boolean isValue(Mention head) {
        return study.isParameter(NotationConventions.nameOf(head))
                || !definitions.of(head, position).isEmpty()
                || customary.knows(head)
                || (head.indices().isEmpty()
                        ? head.stem().matches("[a-z]")
                                && (definitions.isRunning(head.stem())
                                        || head.stem().matches("[ijklmn]"))
                        : head.stem().matches("lambda|mu|eta") || !family(head).isEmpty());
    }

    /** The numbers that the model's names with this stem carry. */
    List<Expr> family(Mention mention) {
        return study.vocabulary().names().stream()
                .map(Name::of)
                .filter(name ->
                        name.stem().equals(mention.stem()) && name.subscript().matches("[0-9]{1,9}"))
                .map(name -> Long.parseLong(name.subscript()))
                .sorted()
                .map(value -> Expr.of(value))
                .toList();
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

    static BadInputException tooLarge() {
        return new BadInputException(
                "with its definitions written out it is longer than the limit of " + SIZE_LIMIT + " symbols");
    }

    /** What a part of the formula says, with values for some further letters. */
    Expr within(Map<String, Expr> values, Expr written) {
        Map<String, Expr> all = new HashMap<>(scope);
        all.putAll(values);
        return of(written, all);
    }

    Expr read(Expr written) {
        if (++steps > 20 * SIZE_LIMIT) {
            throw tooLarge();
        }
        Optional<Mention> mention = Mention.of(written);
        if (mention.isPresent()) {
            return Matrices.is(written)
                    ? written.map(this::read)
                    : mention.get().primes() > 0 ? calculus.primed(mention.get()) : named(mention.get());
        }
        if (!(written instanceof Expr.Operation operation)
                || operation.operands().isEmpty()) {
            return written;
        }
        List<Expr> parts = operation.operands();
        return switch (operation.operator()) {
            case SUM, PRODUCT -> calculus.series(operation);
            case DIFF ->
                calculus.around(
                        parts.get(0),
                        parts.get(1),
                        read(parts.get(1)),
                        number(parts.get(2)).orElseThrow(),
                        false);
            case LIMIT -> calculus.around(parts.get(0), parts.get(1), read(parts.get(2)), 0, true);
            case INTEGRAL, ZERO -> {
                Expr variable = fresh();
                Expr end = operation.is(Operator.INTEGRAL) && parts.get(3).is(Operator.INFINITY)
                        ? fresh()
                        : read(parts.get(3));
                Expr between = Expr.of(
                        operation.operator(),
                        within(Map.of(ExprPrinter.print(parts.get(1)), variable), parts.get(0)),
                        variable,
                        read(parts.get(2)),
                        end);
                yield operation.is(Operator.INTEGRAL) && parts.get(3).is(Operator.INFINITY)
                        ? Expr.of(Operator.LIMIT, between, end, parts.get(3))
                        : between;
            }
            case POWER -> power(parts.get(0), parts.get(1));
            default -> applied(operation.operator(), Vectors.map(parts, this::read));
        };
    }

    static Expr applied(Operator operator, List<Expr> operands) {
        boolean logic = operator.form() == Operator.Form.LOGIC
                || (operator == Operator.ADD
                        && operands.size() == 1
                        && operands.get(0).isCondition());
        if (IntStream.range(0, operands.size())
                .anyMatch(k -> operands.get(k).isCondition() != (logic || (operator == Operator.IF && k == 0)))) {
            throw new BadInputException("it mixes conditions with numbers");
        }
        return Matrices.apply(operator, operands);
    }

    private Expr power(Expr base, Expr exponent) {
        if (base.equals(Expr.name("e")) && !isValue(Mention.of(base).orElseThrow())) {
            return applied(Operator.EXP, List.of(read(exponent)));
        }
        Expr below = read(base);
        return Matrices.is(below) && exponent.equals(Expr.name("T"))
                ? Matrices.transposed(below)
                : applied(Operator.POWER, List.of(below, read(exponent)));
    }

    BadInputException unknown(Mention mention) {
        return new BadInputException("no formula defines " + Text.quote(Mention.print(mention.expression()))
                + ". Say what it is under 'notation' in the model");
    }

    private Expr named(Mention mention) {
        String stem = mention.stem();
        boolean bare = mention.indices().isEmpty() && mention.arguments().isEmpty();
        if (bare && scope.containsKey(stem)) {
            return scope.get(stem);
        }
        return lookup.defined(mention)
                .or(() -> lookup.own(mention))
                .or(() -> lookup.entry(mention))
                .or(() -> customary.meaning(mention, this, this::read))
                .or(() -> Optional.of(stem + MARK)
                        .filter(any -> bare && definitions.isRunning(stem))
                        .map(letter -> {
                            letters.putIfAbsent(
                                    letter,
                                    definitions.isWhole(stem)
                                            ? Question.Range.WHOLE_NUMBER
                                            : Question.Range.POSITIVE_REAL);
                            return Expr.name(letter);
                        }))
                .orElseThrow(() -> unknown(mention));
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
        return !definitions.of(mention, position).isEmpty()
                || !definitions.of(mention.head(), position).isEmpty();
    }

    /** A fresh reading in the same place, which takes some variant. */
    Meaning as(Optional<NotationConventions.Variant> other) {
        return new Meaning(study, space, definitions, customary, position, other);
    }
}
