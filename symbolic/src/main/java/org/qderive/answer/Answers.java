package org.qderive.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.crosscheck.CrossCheck;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Provisos;
import org.qderive.formula.Valuation;
import org.qderive.formula.sign.Definedness;
import org.qderive.formula.sign.Pruning;
import org.qderive.formula.writing.ClosedForm;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;
import org.qderive.work.Work;

/** Answers questions about a model. Formulas are tried for numbers too, but then only while they come cheaply. */
public final class Answers {
    public static final int DIGIT_LIMIT = 100_000;

    /** The longest closed forms of a number that are of any use, with and without roots by name. */
    private static final int IMPLICIT_LENGTH = 160;

    private static final int EXPLICIT_LENGTH = 20_000;

    /** Past this length a formula says less than the equations that it solves. */
    private static final int READABLE_LENGTH = 330;

    private final Study study;
    private final FormulaField field;
    private final int digits;
    private final Abbreviations abbreviations;

    public Answers(Study study, int digits) {
        this.study = study;
        this.digits = digits;
        field = study.field();
        abbreviations = new Abbreviations(study);
    }

    /** The usual measures, without those that do not exist for this model or have no closed form. */
    public List<Answer> usual(Function<Question, Answer> answering) {
        field.allowance().within(Allowance.FULL, () -> {
            study.requireSteadyState();
            return true;
        });
        List<Answer> answers = new ArrayList<>();
        for (Expr measure : study.presenter().usualMeasures()) {
            try {
                answers.add(answering.apply(study.ask(measure)));
            } catch (QderiveException | OutOfAllowanceException unavailable) {
                if (answers.isEmpty()) {
                    throw unavailable;
                }
            }
        }
        return answers;
    }

    public Answer to(Question question) {
        question.free().forEach((name, range) -> {
            if (range == Question.Range.STATE) {
                Labels labels = study.model().labels();
                throw question.text()
                        .error("there is no " + labels.noun() + " " + Text.quote(name) + ". "
                                + Suggestions.among(name, labels.spellings()));
            }
        });
        Work.report("seeking a formula for " + Text.quote(question.text().content()));
        try {
            return question.text()
                    .blame(() -> study.isNumeric() && question.free().isEmpty()
                            ? number(question)
                            : unexpanded(question).orElseGet(() -> formulaOrUnknowns(question)));
        } catch (InfiniteException infinite) {
            return infinite(question, infinite, List.of());
        }
    }

    /** The answer {@code inf}, under some provisos. */
    private Answer infinite(Question question, InfiniteException value, List<Proviso> provisos) {
        if (!value.isPrinted()) {
            throw value.withoutValue();
        }
        Expr infinity = Expr.of(Operator.INFINITY);
        return new Answer(
                question,
                Optional.of(value.sign() == Sign.POSITIVE ? infinity : infinity.negated()),
                Optional.empty(),
                Optional.empty(),
                Vectors.map(provisos, new FormulaWriter(field)::write));
    }

    private Optional<Answer> unexpanded(Question question) {
        Optional<Expr> form = study.roots().flatMap(roots -> roots.unexpanded(question));
        form.ifPresent(printed -> new CrossCheck(study, question).confirm(printed));
        return form.map(printed -> new Answer(question, form, Optional.empty(), Optional.empty(), List.of()));
    }

    private Answer formulaOrUnknowns(Question question) {
        Supplier<Optional<ShortForm>> implicit = () -> field.allowance()
                .attempt(Allowance.FULL, () -> study.roots().flatMap(roots -> roots.inUnknowns(question)))
                .flatMap(form -> form);
        try {
            Answer answer = formula(question);
            int length = answer.shortForm()
                    .map(ShortForm::longest)
                    .or(() -> answer.exact().map(Phrasing::length))
                    .orElse(0);
            return length <= READABLE_LENGTH
                    ? answer
                    : implicit.get()
                            .map(form -> answer.shortened(form, answer.conditions()))
                            .orElse(answer);
        } catch (OutOfAllowanceException tooLarge) {
            return new Answer(question, Optional.empty(), Optional.empty(), Optional.empty(), List.of())
                    .shortened(implicit.get().orElseThrow(() -> tooLarge), List.of());
        }
    }

    /**
     * The digits of a number. A condition is 1 or 0.
     *
     * @param seekFraction whether to spend a little on finding out if it is one
     */
    public Enclosure enclose(Question question, boolean seekFraction) {
        Optional<Formula> cheap =
                seekFraction ? field.allowance().attempt(Allowance.SMALL, () -> exactly(question)) : Optional.empty();
        return enclose(question, cheap, cheap.flatMap(Formula::rational));
    }

    private Enclosure enclose(Question question, Optional<Formula> known, Optional<Rational> fraction) {
        return Enclosure.of(
                bits -> fraction.map(Numeric.class::cast)
                        .orElseGet(() -> study.enclosed(bits).value(question.expression())),
                () -> known.or(() -> field.allowance().attempt(Allowance.FULL, () -> exactly(question))),
                question,
                study,
                digits);
    }

    private Formula exactly(Question question) {
        return study.exact(question).value(question.expression());
    }

    private Answer formula(Question question) {
        Provisos.Extended value = field.allowance()
                .within(Allowance.FULL, () -> field.provisos().evaluateExtended(() -> exactly(question)));
        if (value.isFinite()) {
            return formula(
                    question, field.allowance().within(Allowance.FULL, () -> new Pruning(field).of(value.value())));
        }
        List<Proviso> provisos = Definedness.needed(value.value().provisos(), field);
        new CrossCheck(study, question).confirmInfinite(provisos);
        return infinite(question, value.infinite().orElseThrow(), provisos);
    }

    private Answer formula(Question question, Conditional found) {
        ClosedForm form = field.allowance()
                .within(
                        Allowance.FULL,
                        () -> study.isNumeric() && !found.value().isRationalInSymbols()
                                ? field.allowance()
                                        .attempt(Allowance.FULL, () -> ClosedForm.of(found.value(), field))
                                        .orElseGet(() -> ClosedForm.asItStands(found.value(), field))
                                : ClosedForm.of(found.value(), field));
        RemovablePoles poles = new RemovablePoles(study, question);
        List<Proviso> provisos =
                poles.ofExactForm(Definedness.of(found.with(form.value()), speltOut(form.value()), field));
        new CrossCheck(study, question)
                .confirm(new Conditional(form.value(), provisos), Optional.of(form.expression()));
        List<Expr> conditions = Vectors.map(provisos, new FormulaWriter(field)::write);
        if (!question.expression().words().isEmpty()) {
            return inWords(question, form.expression()).under(conditions);
        }
        if (question.expression().isCondition()) {
            return truth(question, form.value().rational()).under(conditions);
        }
        Optional<Enclosure> value = Optional.of(form.value())
                .filter(formula -> formula.symbols().isEmpty())
                .map(formula -> Enclosure.of(
                        bits -> new Valuation(Map.of(), bits).of(formula),
                        () -> Optional.of(formula),
                        question,
                        study,
                        digits));
        Answer answer = new Answer(
                question,
                Optional.of(form.expression()),
                value.map(Enclosure::real),
                value.flatMap(Enclosure::imaginary),
                conditions);
        return abbreviations
                .of(question, form, provisos)
                .map(shorter -> answer.shortened(
                        shorter,
                        Vectors.map(
                                poles.ofShortForm(shorter, provisos, found.provisos()),
                                new FormulaWriter(field)::write)))
                .orElse(answer);
    }

    /** The formulas of the probabilities that a value carries by name. They are printed, and have poles of their own. */
    private List<Formula> speltOut(Formula value) {
        return value.atoms().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Unknown)
                .map(atom -> field.allowance()
                        .within(
                                Allowance.FULL,
                                () -> field.relations().expand(Formula.of(atom), Double.POSITIVE_INFINITY)))
                .toList();
    }

    private Answer number(Question question) {
        Optional<Formula> cheap = field.allowance().attempt(Allowance.SMALL, () -> exactly(question));
        Optional<ClosedForm> form =
                cheap.flatMap(value -> field.allowance().attempt(Allowance.SMALL, () -> ClosedForm.of(value, field)));
        Enclosure value =
                enclose(question, cheap, form.flatMap(closed -> closed.value().rational()));
        if (!question.expression().words().isEmpty()) {
            return inWords(question, Expr.of(value.exact().orElseThrow()));
        }
        if (question.expression().isCondition()) {
            return truth(question, value.exact());
        }
        Optional<Expr> exact = value.exact()
                .map(Expr::of)
                .or(() -> form.map(ClosedForm::expression))
                .filter(written -> isOfUse(written, question));
        return new Answer(question, exact, Optional.of(value.real()), value.imaginary(), List.of());
    }

    private static boolean isOfUse(Expr exact, Question question) {
        boolean implicit = exact.hasQuantity() || exact.nodes().anyMatch(node -> node.is(Operator.ZERO));
        return ExprPrinter.print(exact).length() <= (implicit ? IMPLICIT_LENGTH : EXPLICIT_LENGTH)
                && !(exact.hasQuantity() && exact.equals(question.expression()));
    }

    private static Answer inWords(Question question, Expr cases) {
        return new Answer(
                question,
                Optional.of(Words.of(cases, question.expression())),
                Optional.empty(),
                Optional.empty(),
                List.of());
    }

    private static Answer truth(Question question, Optional<Rational> indicator) {
        boolean holds = indicator
                        .orElseThrow(() -> new UndecidedException(
                                Text.quote(question.text().content())
                                        + " is not shown to be always true or always false."))
                        .signum()
                != 0;
        return new Answer(
                question,
                Optional.of(Expr.of(holds ? Operator.TRUE : Operator.FALSE)),
                Optional.empty(),
                Optional.empty(),
                List.of());
    }
}
