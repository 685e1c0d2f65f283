package org.qderive.exposition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.answer.Answers;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** A derivation in the making: sentences with formulas and results displayed after them, each in letters that have been explained. */
public final class Statements {
    /** The longest formula that is printed, in characters or so: about a third of a page. */
    static final int PRINTED_LENGTH = 900;

    static final double MATRIX_WIDTH = 44;

    private final Notation notation;
    private final Author author;
    private final Study study;
    private final FormulaField field;
    private final FormulaWriter writer;
    private final Request request;
    private final Answers answers;
    private final NamedFactors factors;
    private final Glossary glossary;
    private final Premises premises;
    private final Values values;

    /** @param symbols the functions that the derivation uses beside the model's quantities */
    public Statements(Study study, Request request, List<Signature> symbols) {
        this.request = request;
        this.study = study;
        notation = new Notation(study.vocabulary(), Vectors.concat(symbols, TimeSections.SYMBOLS));
        author = new Author(notation.vocabulary(), notation::reletter);
        field = study.field();
        writer = new FormulaWriter(field);
        factors = new NamedFactors(field, writer);
        answers = new Answers(study, request.digits());
        premises = new Premises(author, study);
        glossary = new Glossary(author);
        values = new Values(author, study, answers, factors, premises, glossary);
    }

    public Author author() {
        return author;
    }

    public Premises premises() {
        return premises;
    }

    public Values values() {
        return values;
    }

    /** Whether the headline measures are wanted. */
    public boolean isGeneral() {
        return request.all() || request.asked().isEmpty();
    }

    public boolean wantsSteadyState() {
        return isGeneral() || request.asked().stream().map(Question::expression).anyMatch(study::needsSteadyState);
    }

    /** Whether a step is wanted that only these quantities need. */
    public boolean wants(String... quantities) {
        return request.all() || Stream.of(quantities).anyMatch(request.quantities()::contains);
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

    /** Says a sentence, and displays statements after it with the definitions of the letters that are new in them. */
    public void display(String sentence, List<Box> statements, Object... arguments) {
        List<ShortForm.Definition> letters = glossary.after(statements);
        author.say(sentence, arguments);
        author.displayAll(statements, letters.stream().anyMatch(ShortForm.Abbreviation.class::isInstance) ? "," : ".");
        new Results(author).define("where", letters);
    }

    /** Says a sentence and displays these values after it, unless none of them can be printed. */
    public boolean tell(String sentence, List<Expr> expressions, Object... arguments) {
        return !show(sentence, expressions, arguments).isEmpty();
    }

    /** As {@link #tell}, for results that may not be left out without a word. */
    public void headline(String sentence, List<Expr> expressions) {
        Set<Expr> shown = show(sentence, expressions);
        List<Expr> missing = expressions.stream()
                .filter(expression -> !shown.contains(expression))
                .toList();
        if (!missing.isEmpty()) {
            introduce(missing);
            author.say(
                    "No value that is short enough to print was found for {}.",
                    Box.series(Vectors.map(missing, author::set)));
        }
    }

    /** A sentence that leads to one quantity alone explains its letter. */
    private Set<Expr> show(String sentence, List<Expr> expressions, Object... arguments) {
        Map<Expr, Box> found = new LinkedHashMap<>();
        expressions.forEach(expression -> values.value(expression).ifPresent(value -> found.put(expression, value)));
        List<Signature> fresh = notation.firstUsedIn(found.keySet());
        if (found.size() > 1
                || fresh.size() > 1
                || found.keySet().stream()
                        .anyMatch(expression -> fresh.stream()
                                .noneMatch(lettered ->
                                        expression instanceof Expr.Quantity call && lettered.matches(call)))) {
            fresh.forEach(this::explain);
        }
        if (!found.isEmpty()) {
            display(sentence, List.copyOf(found.values()), arguments);
        }
        return found.keySet();
    }

    private void introduce(List<Expr> expressions) {
        notation.firstUsedIn(expressions).forEach(this::explain);
    }

    private void explain(Signature quantity) {
        List<String> parameters = quantity.parameters().stream()
                .filter(name -> name.matches("[a-z]+"))
                .toList();
        String meaning = quantity.meaning()
                .replace(", …", "")
                .replace("any of ", "")
                .replaceAll("\\b(level\\(m\\)|[b-z])(?![\\w'])", "\\$$1\\$");
        author.say(
                "Let {} be " + meaning + ".",
                quantity.call(parameters.stream().map(author::expression).toArray(Expr[]::new)));
    }

    /** The document, which ends with what was asked, and with whatever its formulas assume and it has not said. */
    public Document finish(String title) {
        new TimeSections(study, author, request).write();
        if (!request.asked().isEmpty()) {
            author.section(request.asked().size() == 1 ? "The result" : "The results");
            premises.sayThatDigitsAreProved();
            introduce(Vectors.map(request.asked(), Question::expression));
            display("Altogether,", Vectors.map(study.forEach(request.asked(), answers::to), values::asked));
        }
        premises.sayTheRest();
        return author.finish(study.file().title().orElse(title));
    }

    public static String count(int number, String noun) {
        return (number == 0 ? "no" : Integer.toString(number)) + " " + noun + (number == 1 || number == 0 ? "" : "s");
    }
}
