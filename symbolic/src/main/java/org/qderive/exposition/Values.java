package org.qderive.exposition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.answer.Answer;
import org.qderive.answer.Answers;
import org.qderive.crosscheck.CrossCheck;
import org.qderive.document.Author;
import org.qderive.document.Box;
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
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/** Finds the values of expressions, as equations that are short enough to print. */
public final class Values {
    /** The longest result in symbols that is printed; {@code solve} gives the longer ones. */
    private static final int RESULT_LENGTH = 330;

    /** The longest closed form of a number that is worth printing beside its digits. */
    private static final int NUMBER_LENGTH = 70;

    private static final int FRACTION_LENGTH = 24;

    private final Author author;
    private final Study study;
    private final FormulaField field;
    private final FormulaWriter writer;
    private final Answers answers;
    private final NamedFactors factors;
    private final Premises premises;
    private final Glossary glossary;
    private final EarlierResults earlier;
    private final Map<Atom, Expr> radicands = new HashMap<>();
    private Set<String> unnamedRoots = Set.of("pole");
    private boolean abbreviating;

    Values(Author author, Study study, Answers answers, NamedFactors factors, Premises premises, Glossary glossary) {
        this.author = author;
        this.study = study;
        this.answers = answers;
        this.factors = factors;
        this.premises = premises;
        this.glossary = glossary;
        field = study.field();
        writer = factors.writer();
        earlier = new EarlierResults(field);
    }

    /** {@code left = formula}, if the formula can be found and is not too long. */
    public Optional<Box> equality(Expr left, Supplier<Formula> formula) {
        return field.allowance()
                .attempt(Allowance.FULL / 4, formula)
                .filter(value -> value.size() < Statements.PRINTED_LENGTH)
                .map(value -> new Pruning(field).of(Conditional.of(value)).value())
                .flatMap(value ->
                        field.allowance().attempt(Allowance.FULL / 4, () -> factors.write(withNamedRadicands(value))))
                .filter(right -> Phrasing.length(right) <= RESULT_LENGTH && !right.equals(left) && !mentionsPole(right))
                .map(right -> author.equality(left, right));
    }

    /** Gives each long radicand of a formula a letter, which the glossary defines where it first appears. */
    private Formula withNamedRadicands(Formula formula) {
        formula.nestedAtoms()
                .filter(atom -> atom.is(Operator.SQRT) && atom.argument(0).size() > 4 && !radicands.containsKey(atom))
                .forEach(atom -> {
                    Expr letter = Expr.name(radicands.isEmpty() ? "Delta" : "Delta" + (radicands.size() + 1));
                    if (!radicands.containsKey(atom)
                            && !study.vocabulary().names().contains("Delta")) {
                        radicands.put(atom, letter);
                        glossary.offer(
                                new ShortForm.Abbreviation(ExprPrinter.print(letter), writer.write(atom.argument(0))));
                        writer.naming(atom, Expr.of(Operator.SQRT, letter));
                    }
                });
        return formula;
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
            Optional<Expr> exact = answer.exact()
                    .filter(form -> Phrasing.length(form)
                                    <= (form.is(Operator.DIVIDE) && form.operand(0) instanceof Expr.Literal
                                            ? FRACTION_LENGTH
                                            : NUMBER_LENGTH)
                            && !mentionsPole(form));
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
                                .map(form -> introduce(form, answer.shownConditions()))))
                .map(right -> author.equality(asked, right));
    }

    private Expr introduce(ShortForm form, List<Expr> conditions) {
        form.where().forEach(glossary::require);
        conditions.stream().filter(Values::isOnSymbols).forEach(premises::note);
        return form.expression();
    }

    /** A quantity's formula in some form. If that is printed, it gets a numerical cross-check, and its provisos are kept for the end. */
    private Optional<Box> result(Question question, UnaryOperator<Formula> form) {
        return field.allowance()
                .attempt(
                        Allowance.FULL / 4,
                        () -> new Pruning(field)
                                .of(field.provisos()
                                        .evaluate(() ->
                                                form.apply(study.exact(question).value(question.expression())))))
                .flatMap(found -> equality(question.expression(), found::value).map(statement -> {
                    List<Proviso> needed = Definedness.of(found, field);
                    new CrossCheck(study, question).confirm(new Conditional(found.value(), needed), Optional.empty());
                    needed.stream()
                            .map(writer::write)
                            .filter(Values::isOnSymbols)
                            .forEach(premises::note);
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

    /** A result that was asked for, however long. */
    Box asked(Answer answer) {
        Optional<ShortForm> shorter = answer.shortForm()
                .filter(found -> abbreviating || answer.exact().isEmpty());
        (shorter.isPresent() ? answer.shownConditions() : answer.conditions())
                .stream().filter(condition -> !mentionsPole(condition)).forEach(premises::note);
        Optional<Expr> form = shorter.map(found -> introduce(found, List.of()))
                .or(() -> answer.exact().filter(exact -> answer.real().isEmpty() || !mentionsPole(exact)));
        return new Results(author).statement(answer, form);
    }

    /** From now on, results come in short forms. The document must have no ρ, a, r or s of its own. */
    public void abbreviate() {
        abbreviating = true;
    }

    /** From now on, no result is written in the roots of the solver's determinant, which the document does not show. */
    public void hideRoots() {
        unnamedRoots = Set.of("pole", "root");
    }

    private static boolean isOnSymbols(Expr proviso) {
        return !proviso.freeNames().contains(Atom.VARIABLE) && !proviso.hasQuantity();
    }
}
