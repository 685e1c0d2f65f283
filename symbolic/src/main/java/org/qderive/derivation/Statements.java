package org.qderive.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qderive.algebra.Polynomial;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.expression.Expr;
import org.qderive.expression.Operator;
import org.qderive.failure.NoResultException;
import org.qderive.formula.Atom;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.FormulaWriter;
import org.qderive.formula.Terms;
import org.qderive.study.Answer;
import org.qderive.study.Answers;
import org.qderive.study.Question;
import org.qderive.study.Study;

/** Turns formulas into statements fit to print: recurring parts by name, and what is too long cut short or left out. */
final class Statements {
    /** The longest formula that is printed, in characters or so: about a third of a page. */
    private static final int PRINTED_LENGTH = 900;

    /** The longest result in symbols that is printed; {@code solve} gives the longer ones. */
    private static final int RESULT_LENGTH = 330;

    /** The longest closed form of a number that is worth printing beside its digits. */
    private static final int NUMBER_LENGTH = 70;

    private static final Box ELLIPSIS = new Box.Glyph(Box.Role.SIGN, "⋯");

    private final Author author;
    private final Study study;
    private final FormulaField field;
    private final FormulaWriter writer;
    private final Answers answers;
    private final Deque<Named> names = new ArrayDeque<>();

    private final Map<Atom, Expr> radicands = new HashMap<>();
    private final Map<Box, Box> undefined = new LinkedHashMap<>();

    private record Named(Expr name, Formula value) {}

    Statements(Author author, Study study, int digits) {
        this.author = author;
        this.study = study;
        field = study.field();
        writer = new FormulaWriter(field);
        answers = new Answers(study, digits);
    }

    /** Lets later formulas use this name for a factor. The latest name is tried first. */
    void define(Expr name, Formula value) {
        if (!value.symbols().isEmpty() && degree(value) + value.size() > 3) {
            names.addFirst(new Named(name, value));
        }
    }

    Box set(Formula formula) {
        return author.set(writer.write(formula));
    }

    /** The formula, with its named factors by name. */
    Expr write(Formula formula) {
        List<Expr> terms = new ArrayList<>();
        Terms.groupedBy(field, formula, atom -> atom.isExponential() || atom.meaning() instanceof Atom.Unknown)
                .forEach((key, coefficient) ->
                        terms.add(FormulaWriter.times(abbreviated(coefficient), writer.write(key))));
        return terms.size() < 2
                ? abbreviated(formula)
                : FormulaWriter.shorter(FormulaWriter.positivesFirst(terms), abbreviated(formula));
    }

    private Expr abbreviated(Formula formula) {
        Expr before = Expr.of(1);
        Expr after = Expr.of(1);
        Formula rest = formula;
        for (Named named : names) {
            for (int power : new int[] {-2, -1, 1}) {
                Formula factor = field.pow(named.value, power);
                Formula candidate = field.divide(rest, factor);
                // A difference such as μ̂ − λ̂ is worth naming even if that leaves its denominator behind.
                int saved = named.name.is(Operator.ADD)
                        ? named.value.numerator().totalDegree()
                                - named.value.denominator().totalDegree()
                        : degree(named.value);
                if (saved > 0 && degree(rest) - degree(candidate) >= saved * Math.abs(power)) {
                    Expr taken =
                            power > 0 ? named.name : Expr.of(Operator.DIVIDE, Expr.of(1), named.name.raisedTo(-power));
                    before = named.name.is(Operator.ADD) ? before : FormulaWriter.times(taken, before);
                    after = named.name.is(Operator.ADD) ? FormulaWriter.times(after, taken) : after;
                    rest = candidate;
                    break;
                }
            }
        }
        return FormulaWriter.shorter(
                writer.write(formula), FormulaWriter.times(FormulaWriter.times(before, writer.write(rest)), after));
    }

    private static int degree(Formula formula) {
        return formula.numerator().totalDegree() + formula.denominator().totalDegree();
    }

    /** {@code left = formula}, if the formula can be found and is not too long. */
    Optional<Box> equality(Expr left, Supplier<Formula> formula) {
        return field.budget()
                .attempt(Budget.FULL / 4, formula)
                .filter(value -> value.size() < PRINTED_LENGTH)
                .flatMap(value -> field.budget().attempt(Budget.FULL / 4, () -> write(withNamedRadicands(value))))
                .filter(right ->
                        FormulaWriter.length(right) <= RESULT_LENGTH && !right.equals(left) && !mentionsPole(right))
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
                        undefined.put(author.set(letter), author.equality(letter, writer.write(atom.argument(0))));
                        writer.naming(atom, Expr.of(Operator.SQRT, letter));
                    }
                });
        return formula;
    }

    /** Says a sentence, and displays statements after it with the definitions of the letters that are new in them. */
    void display(String sentence, List<Box> statements, Object... arguments) {
        List<Box> letters = undefined.keySet().stream()
                .filter(letter -> statements.stream().anyMatch(statement -> statement.contains(letter)))
                .toList();
        author.say(sentence, arguments);
        author.displayAll(statements, letters.isEmpty() ? "." : ",");
        if (!letters.isEmpty()) {
            author.say("where");
            author.displayAll(letters.stream().map(undefined::remove).toList());
        }
    }

    /** An expression's value: for numbers its digits, after its closed form if that is short; for symbols its formula. */
    Optional<Box> value(Expr expression) {
        Question question = study.ask(expression);
        try {
            if (!study.isNumeric() || !question.free().isEmpty()) {
                return equality(expression, () -> study.exact(question).value(expression));
            }
            Answer answer = answers.to(question);
            Optional<Expr> exact =
                    answer.exact().filter(form -> FormulaWriter.length(form) <= NUMBER_LENGTH && !mentionsPole(form));
            Box statement =
                    exact.map(form -> author.equality(expression, form)).orElseGet(() -> author.set(expression));
            boolean plain = exact.filter(form ->
                            form.nodes().allMatch(node -> node instanceof Expr.Literal || node.is(Operator.DIVIDE)))
                    .filter(form -> FormulaWriter.length(form) <= 9)
                    .isPresent();
            return Optional.of(
                    plain
                            ? statement
                            : Box.related(
                                    statement,
                                    "≈",
                                    Typesetter.figure(answer.real().orElseThrow(), answer.imaginary())));
        } catch (NoResultException doesNotExist) {
            return Optional.empty();
        }
    }

    /** A derivation does not introduce the roots outside the unit disk by name. */
    private static boolean mentionsPole(Expr form) {
        return form.nodes()
                .anyMatch(node ->
                        node instanceof Expr.Quantity call && call.name().equals("pole"));
    }

    /** The closed forms of all these expressions, with no unknown left in them, if all can be printed. */
    List<Box> allOrNone(List<Expr> expressions) {
        List<Box> solved = new ArrayList<>();
        for (Expr expression : expressions) {
            Optional<Box> statement = equality(expression, () -> {
                Formula value = study.exact(study.ask(expression)).value(expression);
                return field.relations().expand(value, Double.POSITIVE_INFINITY);
            });
            if (statement.isEmpty()) {
                return List.of();
            }
            solved.add(statement.get());
        }
        return solved;
    }

    /** A number to so many digits. */
    Box figure(Expr expression, int digits) {
        Answer answer = new Answers(study, digits).to(study.ask(expression));
        return Typesetter.figure(answer.real().orElseThrow(), answer.imaginary());
    }

    /** Says a sentence and displays these values after it, unless none of them can be printed. */
    boolean tell(String sentence, List<Expr> expressions, Object... arguments) {
        List<Box> values = expressions.stream()
                .flatMap(expression -> value(expression).stream())
                .toList();
        if (!values.isEmpty()) {
            display(sentence, values, arguments);
        }
        return !values.isEmpty();
    }

    Expr inZ(Polynomial<Formula> polynomial) {
        return writer.write(polynomial, Expr.name("z"));
    }

    /** A polynomial in z: whole if it fits, and else its outer terms around an ellipsis. */
    Box polynomial(Polynomial<Formula> polynomial) {
        if (polynomial.coefficients().stream().mapToInt(Formula::size).sum() < PRINTED_LENGTH) {
            Expr whole = inZ(polynomial);
            if (FormulaWriter.length(whole) <= PRINTED_LENGTH) {
                return author.set(whole);
            }
        }
        Box top =
                author.set(inZ(Polynomial.constant(field, polynomial.leading()).shift(polynomial.degree())));
        int lowest = IntStream.range(0, polynomial.degree())
                .filter(k -> !field.isZero(polynomial.coefficient(k)))
                .findFirst()
                .orElse(0);
        Expr bottom =
                inZ(Polynomial.constant(field, polynomial.coefficient(lowest)).shift(lowest));
        boolean negative = bottom.is(Operator.NEGATE);
        return Box.row(
                top,
                Box.operator("+"),
                ELLIPSIS,
                Box.operator(negative ? "−" : "+"),
                author.set(negative ? bottom.operand(0) : bottom));
    }

    static String count(int number, String noun) {
        return (number == 0 ? "no" : Integer.toString(number)) + " " + noun + (number == 1 || number == 0 ? "" : "s");
    }
}
