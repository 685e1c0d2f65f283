package org.qderive.paper;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.exposition.Notation;
import org.qderive.failure.BadInputException;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Study;

/** What names usually mean, where neither the paper nor the model says it. A meaning that is only usual comes with a doubt. */
final class NotationConventions {
    /** Another reading that authors use, which is tried before a step is called refuted. */
    enum Variant {
        REVERSED("the indices of the probabilities are taken in the reverse order"),
        WAITING("L and W count only those who wait");

        final String words;

        Variant(String words) {
            this.words = words;
        }
    }

    private static final Set<String> FIRM = Set.of("L", "Lq", "W", "Wq", "Var");

    private final Study study;
    private final StateSpace space;
    private final Set<String> confirmed = new HashSet<>();
    private final boolean piIsOther;
    private boolean misnumbered;

    /** For a paper with some formulas. One that has both p and π means two things by them. */
    NotationConventions(Study study, StateSpace space, List<Expr> formulas) {
        this.study = study;
        this.space = space;
        piIsOther = formulas.stream()
                .flatMap(Expr::nodes)
                .flatMap(node -> Mention.of(node).stream())
                .anyMatch(mention -> mention.stem().equals("p")
                        && mention.with(space.axes().size()).isPresent()
                        && !study.isParameter(nameOf(mention)));
    }

    /** A name as a model would spell it, if it is plain. */
    static String nameOf(Mention mention) {
        return mention.indices().isEmpty()
                ? mention.stem()
                : mention.run()
                        .map(run -> new Name(mention.stem(), run).toString())
                        .orElse("");
    }

    /** Notes that a step has shown a name to have its usual meaning. */
    void confirm(Mention mention) {
        confirmed.add(mention.stem());
    }

    /** Whether the paper has named a phase that the model lacks, so that it may number them all in another way. */
    boolean isMisnumbered() {
        return misnumbered;
    }

    /** Whether a name is that of a state's probability. */
    boolean isState(Mention mention) {
        return mention.stem().matches("[pP]|pi")
                && !(mention.stem().equals("pi") && piIsOther)
                && !space.axes().isEmpty()
                && mention.with(space.axes().size())
                        .filter(state -> state.indices().stream()
                                .allMatch(index -> !(index instanceof Expr.Variable letter)
                                        || letter.equals(Mention.ANY)
                                        || letter.name().matches("[a-z]")
                                        || study.model().variables().contains(letter.name())
                                        || study.isParameter(letter.name())
                                        || study.vocabulary().labels().contains(letter.name())))
                        .isPresent();
    }

    /** Whether a name is one of the measures that all papers write alike. */
    boolean isMeasure(Mention mention) {
        return mention.arguments().isEmpty()
                && signatures(mention)
                        .anyMatch(signature -> FIRM.contains(signature.name())
                                && signature.parameters().isEmpty());
    }

    /** Whether a name has a usual meaning, with its bracket if it has one. */
    boolean knows(Mention mention) {
        return (isState(mention)
                        && (mention.arguments().isEmpty() || mention.arguments().equals(List.of(Expr.name("t")))))
                || signatures(mention).findAny().isPresent()
                || isRate(mention)
                || (mention.indices().isEmpty()
                        && !mention.arguments().isEmpty()
                        && !study.isParameter(mention.stem())
                        && mention.stem().matches("[EP]|Pr|Prob|Var|Gamma|det"));
    }

    /** Whether a name is that of one of the model's rates, or of a flow between its nodes. */
    boolean isRate(Mention mention) {
        return !space.traits.is(Traits.Fact.DEFINES_RATES)
                && mention.arguments().isEmpty()
                && Stream.of(1, 2)
                        .anyMatch(count -> mention.with(count).isPresent()
                                && space.traits
                                        .rate(mention.stem(), Collections.nCopies(count, Expr.of(1)), any -> 0)
                                        .isPresent());
    }

    private Stream<Signature> signatures(Mention mention) {
        return study.vocabulary().quantities().stream()
                .filter(signature -> signature.words().isEmpty()
                        && !Set.of("mean", "prob", "wait", "sojourn", "busy").contains(signature.name()))
                .filter(signature -> !(signature.name().equals("p")
                        && study.model().writtenRules().isPresent()))
                .filter(signature -> Stream.of(signature.notation(), Notation.customary(signature))
                        .anyMatch(notation -> !notation.dotted()
                                && (notation.subscripts() == 0
                                        ? Name.of(notation.letter())
                                                .toString()
                                                .equals(nameOf(mention)
                                                        .replaceFirst("^([LW])_[sS]$", "$1")
                                                        .replaceFirst("^([LW])_Q$", "$1_q"))
                                        : notation.letter().equals(mention.stem())
                                                && mention.with(notation.subscripts())
                                                        .isPresent())
                                && signature.takes(notation.subscripts()
                                        + mention.arguments().size())));
    }

    /** The usual meaning of a name. Its indices and arguments are given theirs by a reading. */
    Optional<Expr> meaning(Mention mention, Meaning reading, UnaryOperator<Expr> inner) {
        List<Expr> arguments = mention.arguments();
        if (isState(mention) && arguments.size() <= 1) {
            return Optional.of(state(mention, reading, inner));
        }
        if (mention.indices().isEmpty()
                && !arguments.isEmpty()
                && mention.stem().matches("[EP]|Pr|Prob|Var")) {
            return Optional.of(average(mention, reading));
        }
        if (mention.indices().isEmpty()
                && arguments.size() == 1
                && mention.stem().matches("Gamma|det")) {
            Expr argument = inner.apply(arguments.get(0));
            return Optional.of(Matrices.is(argument) == mention.stem().equals("det"))
                    .filter(fits -> fits)
                    .map(any -> Matrices.is(argument)
                            ? Matrices.apply(Operator.ABS, List.of(argument))
                            : Expr.of(Operator.FACTORIAL, Expr.sum(List.of(argument, Expr.of(-1)))));
        }
        List<Expr> tests =
                mention.stem().matches("1|I|chi") ? mention.expression().operands() : List.of();
        Optional<Expr> indicated =
                tests.size() == 1 && Mention.unbracketed(tests.get(0)).isCondition()
                        ? Optional.of(tests.get(0))
                        : mention.with(2)
                                .filter(pair -> pair.stem().equals("delta"))
                                .map(pair -> new Expr.Operation(Operator.EQUAL, pair.indices()));
        if (indicated.isPresent()) {
            return Optional.of(Expr.of(Operator.IF, inner.apply(indicated.get()), Expr.of(1), Expr.of(0)));
        }
        Optional<Expr> rate = Stream.of(1, 2)
                .flatMap(count -> mention.with(count).stream())
                .filter(form -> arguments.isEmpty()
                        && form.stem().matches(Traits.Rates.LETTERS)
                        && form.indices().stream().allMatch(reading::canCount))
                .sorted(Comparator.comparing(form -> -form.indices().size()))
                .flatMap(form -> space
                        .traits
                        .rate(
                                form.stem(),
                                Vectors.map(form.indices(), index -> labelled(index, inner)),
                                index -> position(index, reading))
                        .stream())
                .findFirst();
        rate.ifPresent(any -> reading.assume(mention, "the model's rate", true));
        return rate.or(
                () -> signatures(mention).findFirst().map(signature -> quantity(signature, mention, reading, inner)));
    }

    /** The place of the phase or state that an index names. */
    int position(Expr index, Meaning reading) {
        Labels labels = study.model().labels();
        Expr placed = reading.placed(index, Vectors.of(labels.size(), labels::argument));
        try {
            return labels.positionOf(placed, study.names());
        } catch (BadInputException unknown) {
            misnumbered |= placed instanceof Expr.Literal;
            throw unknown;
        }
    }

    private Expr label(Expr index, Meaning reading) {
        return study.model().labels().argument(position(index, reading));
    }

    private Expr state(Mention mention, Meaning reading, UnaryOperator<Expr> inner) {
        List<StateSpace.Axis> axes = space.axes();
        List<Expr> written = mention.with(axes.size()).orElseThrow().indices();
        boolean reversed = axes.size() > 1 && reading.takes(Variant.REVERSED);
        if (mention.stem().equals("pi") && space.traits.is(Traits.Fact.EMBEDDED)) {
            reading.assume(mention, "a share of the time, and not a probability of the embedded chain", true);
        }
        return StateSpace.probability(
                Vectors.of(axes.size(), k -> {
                    Expr index = written.get(reversed ? axes.size() - 1 - k : k);
                    return index.equals(Mention.ANY)
                            ? index
                            : axes.get(k).variable().equals(QueueModel.PHASE)
                                    ? label(labelled(index, inner), reading)
                                    : axes.get(k)
                                            .values()
                                            .map(values -> reading.placed(inner.apply(index), values))
                                            .orElseGet(() -> reading.counted(inner.apply(index)));
                }),
                mention.arguments().isEmpty()
                        ? Mention.ANY
                        : inner.apply(mention.arguments().get(0)));
    }

    /** An index that is the name of a phase, or else its meaning. */
    Expr labelled(Expr index, UnaryOperator<Expr> inner) {
        return Mention.of(index)
                .map(NotationConventions::nameOf)
                .filter(study.vocabulary().labels()::contains)
                .map(Expr::name)
                .orElseGet(() -> inner.apply(index));
    }

    private Expr quantity(Signature signature, Mention mention, Meaning reading, UnaryOperator<Expr> inner) {
        int subscripts = signature.parameters().size() - mention.arguments().size();
        List<Expr> written = Vectors.concat(
                subscripts <= 0
                        ? List.of()
                        : mention.with(subscripts).orElse(mention).indices(),
                mention.arguments());
        List<Expr> operands = Vectors.of(
                written.size(),
                k -> signature.takesState(k) && study.model().labels().size() > 0
                        ? label(labelled(written.get(k), inner), reading)
                        : signature.takesWholeNumber(k)
                                ? reading.counted(inner.apply(written.get(k)))
                                : inner.apply(written.get(k)));
        boolean firm = FIRM.contains(signature.name()) && operands.isEmpty() && !isCountInDoubt();
        reading.assume(mention, signature.meaning(), !firm && !confirmed.contains(mention.stem()));
        String name = operands.isEmpty()
                        && signature.name().matches("[LW]")
                        && space.has("Lq", 0)
                        && reading.takes(Variant.WAITING)
                ? signature.name() + "q"
                : signature.name();
        Optional<Integer> level = space.level()
                .filter(axis -> name.matches("G|phase")
                        && space.customers()
                                .equals(Expr.name(space.axes().get(axis).variable())));
        if (level.isEmpty() || (name.equals("G") && operands.size() > 2) || !space.has("mean", 1)) {
            return new Expr.Quantity(name, operands, List.of());
        }
        // As a sum of probabilities it can be proved from the rates alone.
        Expr count = reading.fresh();
        Iterator<Expr> phase = (name.equals("G") && operands.size() == 1
                        ? Collections.nCopies(space.axes().size(), Mention.ANY)
                        : study.model()
                                .writtenRules()
                                .map(rules -> Vectors.map(
                                        rules.values().get(position(operands.get(0), reading)),
                                        value -> Expr.of(value)))
                                .orElse(operands))
                .iterator();
        Expr state = StateSpace.probability(
                Vectors.of(
                        space.axes().size(),
                        k -> k != level.get() ? phase.next() : name.equals("G") ? count : Mention.ANY),
                Mention.ANY);
        return name.equals("phase")
                ? state
                : Expr.of(
                        Operator.SUM,
                        Expr.product(List.of(state, Expr.of(Operator.POWER, operands.get(operands.size() - 1), count))),
                        count,
                        Expr.of(0),
                        Expr.of(Operator.INFINITY));
    }

    private boolean isCountInDoubt() {
        return study.model()
                .writtenRules()
                .filter(rules -> !rules.holdingCustomers().isEmpty())
                .isPresent();
    }

    /** Within E, P and Var the model's variables are random, in either case; N, L, X and Q count the customers, and W is a time. */
    private Expr average(Mention mention, Meaning reading) {
        Map<String, Expr> random = new HashMap<>();
        Stream.of("N", "L", "X", "Q")
                .filter(name -> !study.isParameter(name) && space.has("level", 1))
                .forEach(name -> random.put(name, space.customers()));
        for (StateSpace.Axis axis : space.axes()) {
            Stream.of(axis.variable(), axis.variable().toUpperCase(Locale.ROOT))
                    .filter(name -> !study.isParameter(name))
                    .forEach(name -> random.put(name, Expr.name(axis.variable())));
        }
        List<Expr> written = Vectors.map(mention.arguments(), Mention::unbracketed);
        Set<String> used = mention.expression().freeNames();
        // Beside N, the letter n is a value of it.
        if (used.stream().anyMatch(name -> random.containsKey(name) && Character.isUpperCase(name.charAt(0)))) {
            random.keySet().removeIf(name -> Character.isLowerCase(name.charAt(0)));
            reading.assume(
                    mention,
                    "a mean over the number of customers",
                    isCountInDoubt() || used.contains("Q") || used.contains("X"));
        }
        boolean waiting = (used.contains("W") || used.contains("L")) && reading.takes(Variant.WAITING);
        Optional<Mention> sole = Mention.of(written.get(0))
                .filter(any -> written.size() == 1 && mention.stem().equals("E"));
        String measure = sole.map(NotationConventions::nameOf).orElse("");
        if ((measure.matches("[LNW]_q") || (waiting && measure.matches("[LW]"))) && space.has("Lq", 0)) {
            return Expr.quantity(measure.startsWith("W") ? "Wq" : "Lq");
        }
        Map<Expr, Expr> times = space.has("sojourn", 0)
                ? Map.of(
                        Expr.name("W"),
                        Expr.quantity(waiting ? "wait" : "sojourn"),
                        new Mention("W", List.of(Expr.name("q")), 0, List.of()).expression(),
                        Expr.quantity("wait"))
                : Map.of();
        List<Expr> parts = Vectors.map(written, part -> reading.within(random, replaced(part, times)));
        List<Expr> tests = parts.stream().filter(Expr::isCondition).toList();
        List<Expr> values = parts.stream().filter(part -> !part.isCondition()).toList();
        if (values.size() != (mention.stem().startsWith("P") ? 0 : 1) || !space.has("mean", 1)) {
            throw new BadInputException(Text.quote(Mention.print(mention.expression()))
                    + " is not read as a mean or a probability of this model");
        }
        Expr value = values.isEmpty() ? Expr.of(1) : values.get(0);
        UnaryOperator<Expr> mean = function -> parts.stream().anyMatch(Expr::hasQuantity)
                ? (values.isEmpty()
                        ? Expr.quantity("prob", Expr.joined(Operator.AND, tests))
                        : Expr.quantity("mean", function))
                : space.mean(
                        tests.isEmpty()
                                ? function
                                : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), function, Expr.of(0)));
        return mention.stem().equals("Var")
                ? Expr.sum(List.of(
                        mean.apply(value.raisedTo(2)),
                        mean.apply(value).raisedTo(2).negated()))
                : mean.apply(value);
    }

    private static Expr replaced(Expr expression, Map<Expr, Expr> values) {
        return values.getOrDefault(expression, expression.map(operand -> replaced(operand, values)));
    }
}
