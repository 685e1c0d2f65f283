package org.qderive.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.crosscheck.CrossCheck;
import org.qderive.failure.QderiveException;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.writing.ClosedForm;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.number.Sign;
import org.qderive.plan.Solver;
import org.qderive.shortform.Ratio;
import org.qderive.shortform.ShortForm;
import org.qderive.shortform.Shortener;
import org.qderive.study.NamedParts;
import org.qderive.study.Question;
import org.qderive.study.RootForms;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The short forms of a study's results, in letters that neither its model nor the question uses. */
final class Abbreviations {
    /** A formula that is shorter than this needs no names. */
    private static final int PLAIN_LENGTH = 16;

    private final Study study;
    private final FormulaField field;
    private final Shortener shortener;

    Abbreviations(Study study) {
        this.study = study;
        field = study.field();
        Vocabulary known = study.vocabulary();
        shortener = new Shortener(
                field, name -> known.knows(name) || known.conventions().contains(name));
    }

    /** A short form, if one comes cheaply. It holds under the provisos of the plain one, and gets a numerical cross-check too. */
    Optional<ShortForm> of(Question question, ClosedForm plain, List<Proviso> provisos) {
        if (study.isNumeric()
                || plain.value().symbols().isEmpty()
                || Phrasing.length(plain.expression()) < PLAIN_LENGTH
                || !question.expression().hasQuantity()) {
            return Optional.empty();
        }
        Optional<ShortForm> found = field.allowance()
                .search(
                        Allowance.FULL,
                        () -> shortener.of(
                                asWritten(question, plain),
                                plain.expression(),
                                inOneRoot(question, plain),
                                new Offers(question)))
                .flatMap(Function.identity())
                .filter(form ->
                        form.where().stream().noneMatch(part -> question.free().containsKey(part.name())));
        found.ifPresent(form -> new CrossCheck(study, question)
                .confirm(new Conditional(plain.value(), provisos), Optional.of(form.speltOut())));
        return found;
    }

    /** A closed form may carry by name the probabilities that its expression spells out. */
    private Formula asWritten(Question question, ClosedForm plain) {
        return plain.value().nestedAtoms().anyMatch(atom -> atom.meaning() instanceof Atom.Unknown)
                ? study.formula(question, plain.expression()).value()
                : plain.value();
    }

    private Optional<Formula> inOneRoot(Question question, ClosedForm plain) {
        boolean several = plain.value()
                .nestedAtoms()
                .anyMatch(atom -> atom.range()
                                .filter(range -> range == Atom.Range.COMPLEX)
                                .isPresent()
                        || atom.meaning() instanceof Atom.Unknown);
        return !several
                ? Optional.empty()
                : study.roots()
                        .flatMap(RootForms::exactInOneRoot)
                        .flatMap(quantities -> field.allowance()
                                .attempt(
                                        Allowance.FULL / 2,
                                        () -> field.relations()
                                                .expand(
                                                        field.provisos()
                                                                .evaluate(() -> study.exact(question)
                                                                        .with(quantities)
                                                                        .value(question.expression()))
                                                                .value(),
                                                        Double.POSITIVE_INFINITY)));
    }

    private final class Offers implements Shortener.Offers {
        private final Question question;

        Offers(Question question) {
            this.question = question;
        }

        @Override
        public Optional<Formula> mean() {
            return Optional.of(question.expression())
                    .filter(asked -> asked instanceof Expr.Quantity call
                            && call.name().equals("mean")
                            && call.operands().size() == 1)
                    .map(asked -> asked.operand(0))
                    .filter(square ->
                            square.is(Operator.POWER) && square.operand(1).equals(Expr.of(2)) && square.hasQuantity())
                    .map(square -> study.formula(question, Expr.quantity("mean", square.operand(0)))
                            .value());
        }

        @Override
        public Map<String, Formula> parameters() {
            Map<String, Formula> values = new LinkedHashMap<>();
            Stream.concat(
                            study.file().parameters().keySet().stream(),
                            study.vocabulary().conventions().stream().sorted())
                    .forEach(name -> {
                        try {
                            values.put(name, study.parameter(name));
                        } catch (QderiveException noValue) {
                            // Such a name is no use, and the question did not need it.
                        }
                    });
            return values;
        }

        /** From the conditions for a steady state that keep a few products below one. */
        @Override
        public List<Formula> loads() {
            return field.region().conditions().stream()
                    .filter(condition -> condition.sign() == Sign.POSITIVE
                            && condition.side(1).size() == 1
                            && condition.side(-1).size() <= 3
                            && !study.assumptions().contains(field.write(condition))
                            && Stream.of(1, -1)
                                    .allMatch(side -> condition.side(side).atoms().stream()
                                            .anyMatch(atom -> !atom.isWholeSymbol())))
                    .flatMap(condition -> condition.side(-1).terms().stream()
                            .map(term -> field.divide(Formula.of(term), Formula.of(condition.side(1)))))
                    .filter(load -> load.isRationalInSymbols() && load.atoms().size() > 1)
                    .distinct()
                    .toList();
        }

        @Override
        public List<Ratio> ratios() {
            return study.ratios();
        }

        @Override
        public Optional<Formula> normaliser() {
            return part(NamedParts::normaliser);
        }

        @Override
        public Optional<Formula> empty() {
            return part(NamedParts::emptiness);
        }

        private Optional<Formula> part(Function<NamedParts, Optional<Formula>> wanted) {
            return study.planner()
                    .opened(NamedParts.class)
                    .filter(solver -> study.planner().hasUsed((Solver) solver))
                    .flatMap(solver -> wanted.apply(solver).stream())
                    .findFirst();
        }
    }
}
