package org.qderive.exposition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Definedness;
import org.qderive.formula.sign.Pruning;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Answer;
import org.qderive.study.Answers;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.SecondLook;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/** Turns formulas into statements fit to print: recurring parts by name, and what is too long cut short or left out. */
public final class Statements {
    /** The longest formula that is printed, in characters or so: about a third of a page. */
    static final int PRINTED_LENGTH = 900;

    /** The longest result in symbols that is printed; {@code solve} gives the longer ones. */
    private static final int RESULT_LENGTH = 330;

    /** The longest closed form of a number that is worth printing beside its digits. */
    private static final int NUMBER_LENGTH = 70;

    private static final double CONDITIONS_WIDTH = 400;

    static final double MATRIX_WIDTH = 44;

    private final Author author;
    private final Study study;
    private final FormulaField field;
    private final FormulaWriter writer;
    private final Request request;
    private final Answers answers;
    private final NamedFactors factors;

    private final Map<Atom, Expr> radicands = new HashMap<>();
    private final Glossary glossary = new Glossary();

    private final Set<Expr> said = new HashSet<>();
    private final Set<Expr> provisos = new LinkedHashSet<>();

    private final EarlierResults earlier;

    private Set<String> unnamedRoots = Set.of("pole");
    private boolean abbreviating;

    public Statements(Author author, Study study, Request request) {
        this.request = request;
        this.author = author;
        this.study = study;
        field = study.field();
        writer = new FormulaWriter(field);
        factors = new NamedFactors(field, writer);
        answers = new Answers(study, request.digits());
        earlier = new EarlierResults(field);
    }

    /** From now on, results come in short forms. The document must have no ρ, a, r or s of its own. */
    public void abbreviate() {
        abbreviating = true;
    }

    /** From now on, no result is written in the roots of the solver's determinant, which the document does not show. */
    public void hideRoots() {
        unnamedRoots = Set.of("pole", "root");
    }

    /** Whether the headline measures are wanted. */
    public boolean isGeneral() {
        return request.all() || request.asked().isEmpty();
    }

    public boolean wantsSteadyState() {
        return isGeneral() || request.quantities().stream().anyMatch(study.solver()::needsSteadyState);
    }

    /** Whether a step is wanted that only these quantities need. */
    public boolean wants(String... quantities) {
        return request.all() || Stream.of(quantities).anyMatch(request.quantities()::contains);
    }

    /** An author who knows the model's quantities, and some further symbols. */
    public static Author authorFor(Study study, List<Signature> symbols) {
        Vocabulary known = study.vocabulary();
        return new Author(
                new Vocabulary(Vectors.concat(known.quantities(), symbols), known.names(), known.labels(), false));
    }

    public Polynomials polynomials() {
        return new Polynomials(author, field, writer);
    }

    /** The first of some letters that the model does not use. */
    public String freeName(String... letters) {
        return Stream.concat(Stream.of(letters), Stream.iterate(0, k -> k + 1).map(k -> letters[0] + k))
                .filter(name -> !study.vocabulary().names().contains(name)
                        && !study.vocabulary().labels().contains(name))
                .findFirst()
                .orElseThrow();
    }

    /** States the values of the parameters, the range of the symbols, and what is assumed of them so far. */
    public void sayWhatSymbolsAre() {
        List<Box> values = Vectors.map(study.definitions(), author::set);
        if (!values.isEmpty()) {
            author.say(values.size() == 1 ? "Here" : "The parameters are");
            author.displayAll(values);
        }
        if (!study.isNumeric()) {
            List<Box> counts = study.symbols().stream()
                    .filter(Atom::isWholeSymbol)
                    .map(symbol -> author.set(Expr.name(symbol.name())))
                    .toList();
            author.say(
                    "Every symbol stands for a positive number"
                            + (counts.isEmpty() ? "." : ", and {} for a whole one."),
                    Box.series(counts));
        }
        sayUnsaid("We assume that", study.assumptions());
        study.solver().warnings(List.of()).forEach(warning -> author.say("Note that {}.", warning));
    }

    private void sayUnsaid(String opening, List<Expr> conditions) {
        List<Box> fresh = conditions.stream().filter(said::add).map(author::set).toList();
        if (fresh.stream().mapToDouble(Box::width).sum() >= CONDITIONS_WIDTH) {
            author.say(opening + " some conditions hold that are too long to print; the command solve lists them.");
        } else if (!fresh.isEmpty()) {
            author.say(opening);
            author.displayAll(fresh);
        }
    }

    /** The document, which ends with whatever its formulas assume and it has not said. */
    public Document finish(String title) {
        if (!request.asked().isEmpty()) {
            author.section(request.asked().size() == 1 ? "The result" : "The results");
            sayThatDigitsAreProved();
            display("Altogether,", Vectors.map(study.forEach(request.asked(), answers::to), this::asked));
        }
        sayUnsaid("The formulas above assume that", Vectors.concat(study.conditions(), List.copyOf(provisos)));
        return author.finish(study.file().title().orElse(title));
    }

    private Box asked(Answer answer) {
        answer.conditions().stream()
                .filter(condition -> !mentionsPole(condition))
                .forEach(provisos::add);
        Optional<Expr> form = answer.shortForm()
                .filter(found -> abbreviating)
                .map(found -> introduce(found, List.of()))
                .or(() -> answer.exact().filter(exact -> answer.real().isEmpty() || !mentionsPole(exact)));
        return new Results(author).statement(answer, form);
    }

    public void sayThatDigitsAreProved() {
        if (study.isNumeric()) {
            author.say("Every decimal below is proved to within one unit in its last place.");
        }
    }

    /** Follows a sentence that states the condition for a steady state. */
    public void sayConditions() {
        List<Box> conditions =
                study.conditions().stream().filter(said::add).map(author::set).toList();
        if (conditions.isEmpty()) {
            author.say("That holds here.");
        } else if (conditions.stream().mapToDouble(Box::width).sum() < CONDITIONS_WIDTH) {
            author.say("We therefore assume from now on that");
            author.displayAll(conditions);
        } else {
            author.say("We assume so from now on.");
        }
    }

    /** Whether something is shown to hold with a moderate amount of work. */
    public boolean isCheap(Supplier<Boolean> fact) {
        return field.allowance().attempt(Allowance.FULL / 4, fact).orElse(false);
    }

    public Formula formula(Expr expression) {
        return study.exact(study.ask(expression)).value(expression);
    }

    /** A sum of names with their coefficients. */
    public Expr combination(Map<Expr, Formula> coefficients) {
        return Phrasing.positivesFirst(coefficients.entrySet().stream()
                .filter(term -> !field.isZero(term.getValue()))
                .map(term -> {
                    boolean negative = field.sign(term.getValue()) == Sign.NEGATIVE;
                    Expr size = Phrasing.times(
                            write(negative ? field.negate(term.getValue()) : term.getValue()), term.getKey());
                    return negative ? size.negated() : size;
                })
                .toList());
    }

    /** {@code name = matrix}, if the matrix has at most so many rows and columns and fits the page. */
    public Optional<Box> matrix(Box name, Matrix<Formula> matrix, int largest) {
        boolean small = Math.max(matrix.height(), matrix.width()) <= largest
                && matrix.rows().stream().flatMap(List::stream).allMatch(entry -> entry.size() < 40);
        return small
                ? Optional.of(Box.related(
                                name,
                                "=",
                                new Box.Grid(Vectors.map(matrix.rows(), row -> Vectors.map(row, this::set)))))
                        .filter(box -> box.width() < 2 * MATRIX_WIDTH)
                : Optional.empty();
    }

    /** Says a sentence and displays a matrix after it, if it can be shown. */
    public boolean matrix(String sentence, Box name, Matrix<Formula> matrix, int largest, Object... arguments) {
        Optional<Box> shown = matrix(name, matrix, largest);
        shown.ifPresent(box -> display(sentence, List.of(box), arguments));
        return shown.isPresent();
    }

    /** Lets later formulas use this name for a factor. The latest name is tried first. */
    public void define(Expr name, Formula value) {
        factors.define(name, value);
    }

    /** Lets later formulas use this name for the reciprocal of a sum. */
    public void defineReciprocal(Expr name, Formula sum) {
        writer.namingReciprocal(sum, name);
    }

    public Box set(Formula formula) {
        return author.set(writer.write(formula));
    }

    /** The formula, with its named factors by name. */
    public Expr write(Formula formula) {
        return factors.write(formula);
    }

    /** {@code left = formula}, if the formula can be found and is not too long. */
    public Optional<Box> equality(Expr left, Supplier<Formula> formula) {
        return field.allowance()
                .attempt(Allowance.FULL / 4, formula)
                .filter(value -> value.size() < PRINTED_LENGTH)
                .map(value -> new Pruning(field).of(Conditional.of(value)).value())
                .flatMap(value -> field.allowance().attempt(Allowance.FULL / 4, () -> write(withNamedRadicands(value))))
                .filter(right -> Phrasing.length(right) <= RESULT_LENGTH && !right.equals(left) && !mentionsPole(right))
                .map(right -> author.equality(left, right));
    }

    /** Gives each long radicand of a formula a letter, which {@link #display} defines where it first appears. */
    private Formula withNamedRadicands(Formula formula) {
        formula.nestedAtoms()
                .filter(atom -> atom.is(Operator.SQRT) && atom.argument(0).size() > 4 && !radicands.containsKey(atom))
                .forEach(atom -> {
                    Expr letter = Expr.name(radicands.isEmpty() ? "Delta" : "Delta" + (radicands.size() + 1));
                    if (!radicands.containsKey(atom)
                            && !study.vocabulary().names().contains("Delta")) {
                        radicands.put(atom, letter);
                        glossary.offer(author.set(letter), author.equality(letter, writer.write(atom.argument(0))));
                        writer.naming(atom, Expr.of(Operator.SQRT, letter));
                    }
                });
        return formula;
    }

    /** Says a sentence, and displays statements after it with the definitions of the letters that are new in them. */
    public void display(String sentence, List<Box> statements, Object... arguments) {
        List<Box> letters = glossary.after(statements);
        author.say(sentence, arguments);
        author.displayAll(statements, letters.isEmpty() ? "." : ",");
        if (!letters.isEmpty()) {
            author.say("where");
            author.displayAll(letters);
        }
    }

    /** An expression's value: for numbers its digits, after its closed form if that is short; for symbols its formula. */
    Optional<Box> value(Expr expression) {
        Question question = study.ask(expression);
        try {
            if (!study.isNumeric() || !question.free().isEmpty()) {
                return (abbreviating ? inShort(question) : Optional.<Box>empty())
                        .or(() -> result(question, UnaryOperator.identity()));
            }
            Answer answer = answers.to(question);
            Optional<Expr> exact =
                    answer.exact().filter(form -> Phrasing.length(form) <= NUMBER_LENGTH && !mentionsPole(form));
            Box statement =
                    exact.map(form -> author.equality(expression, form)).orElseGet(() -> author.set(expression));
            boolean plain = exact.filter(form ->
                            form.nodes().allMatch(node -> node instanceof Expr.Literal || node.is(Operator.DIVIDE)))
                    .filter(form -> Phrasing.length(form) <= 9)
                    .isPresent();
            return Optional.of(
                    plain
                            ? statement
                            : Box.related(
                                    statement,
                                    "≈",
                                    Typesetter.figure(answer.real().orElseThrow(), answer.imaginary())));
        } catch (NoResultException | UndecidedException | TooLargeException | OutOfAllowanceException unavailable) {
            return Optional.empty();
        }
    }

    /** A measure through an earlier one, or a quantity in its short form. */
    private Optional<Box> inShort(Question question) {
        Expr asked = question.expression();
        if (asked instanceof Expr.Quantity call && call.name().equals("root")) {
            return Optional.empty();
        }
        Optional<Formula> measure = asked.operands().isEmpty()
                ? field.allowance()
                        .attempt(
                                Allowance.FULL / 4,
                                () -> study.formula(question, asked).value())
                : Optional.empty();
        Optional<Expr> through = measure.flatMap(earlier::through);
        measure.ifPresent(value -> earlier.add(asked, value));
        return through.or(() -> field.allowance()
                        .attempt(Allowance.FULL, () -> answers.to(question))
                        .flatMap(answer -> answer.shortForm()
                                .filter(form -> form.longest() <= RESULT_LENGTH)
                                .map(form -> introduce(form, answer.conditions()))))
                .map(right -> author.equality(asked, right));
    }

    private Expr introduce(ShortForm form, List<Expr> conditions) {
        form.where()
                .forEach(part ->
                        glossary.require(author.set(Expr.name(part.name())), new Results(author).definition(part)));
        conditions.stream().filter(Statements::isOnSymbols).forEach(provisos::add);
        return form.expression();
    }

    private static boolean isOnSymbols(Expr proviso) {
        return !proviso.freeNames().contains(Atom.VARIABLE) && !proviso.hasQuantity();
    }

    /** A quantity's formula in some form. If that is printed, it gets a second look, and its provisos are kept for the end. */
    private Optional<Box> result(Question question, UnaryOperator<Formula> form) {
        return field.allowance()
                .attempt(
                        Allowance.FULL / 4,
                        () -> new Pruning(field)
                                .of(field.provisos().evaluate(() -> form.apply(formula(question.expression())))))
                .flatMap(found -> equality(question.expression(), found::value).map(statement -> {
                    List<Proviso> needed = Definedness.of(found, field);
                    new SecondLook(study, question).confirm(new Conditional(found.value(), needed), Optional.empty());
                    needed.stream()
                            .map(writer::write)
                            .filter(Statements::isOnSymbols)
                            .forEach(provisos::add);
                    return statement;
                }));
    }

    /** A derivation does not introduce the roots outside the unit disk by name. */
    private boolean mentionsPole(Expr form) {
        return form.nodes().anyMatch(node -> node instanceof Expr.Quantity call && unnamedRoots.contains(call.name()));
    }

    /** The closed forms of all these expressions, with no unknown left in them, if all can be printed. */
    public List<Box> allOrNone(List<Expr> expressions) {
        List<Box> solved = new ArrayList<>();
        for (Expr expression : expressions) {
            Optional<Box> statement =
                    result(study.ask(expression), value -> field.relations().expand(value, Double.POSITIVE_INFINITY));
            if (statement.isEmpty()) {
                return List.of();
            }
            solved.add(statement.get());
        }
        return solved;
    }

    /** The value of a quantity that is a word or a truth. */
    public Box word(Expr quantity) {
        return field.allowance()
                .attempt(
                        Allowance.FULL / 4,
                        () -> author.set(answers.to(study.ask(quantity)).exact().orElseThrow()))
                .orElse(Box.text("not decided"));
    }

    /** A number to so many digits. */
    public Box figure(Expr expression, int digits) {
        Answer answer = new Answers(study, digits).to(study.ask(expression));
        return Typesetter.figure(answer.real().orElseThrow(), answer.imaginary());
    }

    /** Says a sentence and displays these values after it, unless none of them can be printed. */
    public boolean tell(String sentence, List<Expr> expressions, Object... arguments) {
        List<Box> values = expressions.stream()
                .flatMap(expression -> value(expression).stream())
                .toList();
        if (!values.isEmpty()) {
            display(sentence, values, arguments);
        }
        return !values.isEmpty();
    }

    /** As {@link #tell}, for results that may not be left out without a word. */
    public void headline(String sentence, List<Expr> expressions) {
        Map<Expr, Box> values = new LinkedHashMap<>();
        expressions.forEach(expression -> value(expression).ifPresent(value -> values.put(expression, value)));
        if (!values.isEmpty()) {
            display(sentence, List.copyOf(values.values()));
        }
        List<Box> missing = expressions.stream()
                .filter(expression -> !values.containsKey(expression))
                .map(author::set)
                .toList();
        if (!missing.isEmpty()) {
            author.say("No value that is short enough to print was found for {}.", Box.series(missing));
        }
    }

    public static String count(int number, String noun) {
        return (number == 0 ? "no" : Integer.toString(number)) + " " + noun + (number == 1 || number == 0 ? "" : "s");
    }
}
