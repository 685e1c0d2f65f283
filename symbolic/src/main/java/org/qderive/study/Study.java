package org.qderive.study;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.Kinds;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.formula.engine.FormulaEngine;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.taylor.Analysis;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.model.file.Source;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.reading.Parameters;
import org.qderive.model.system.Discipline;
import org.qderive.plan.Planner;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.shortform.Ratio;
import org.qderive.view.Catalogue;
import org.qderive.view.Views;
import org.qderive.work.Allowance;
import org.qderive.work.Work;

/** One model, read and ready for questions. It keeps what it has worked out, and is not thread-safe. */
public final class Study {
    /** The allowance for reading a model, whose limits on size come first. */
    public static final long READING = 50 * Allowance.FULL;

    private static final int POINTS_KEPT = 32;

    private final ModelFile file;
    private final Optional<Discipline> discipline;
    private final Theory theory;
    private final Work work;
    private final FormulaField field;
    private final Views views;
    private final ModelReader<Formula> reading;
    private final Model<Formula> model;
    private final Set<Atom> symbols = new TreeSet<>();
    private final List<Signature> ownQuantities;
    private final Vocabulary vocabulary;
    private final Assumptions assumptions;
    private final List<Expr> initial;
    private final Planner planner;
    private final Presenter presenter;
    private final Set<Expr> assumed = new LinkedHashSet<>();
    private final Theory.Calculus calculus;
    private final Map<Map<String, Rational>, Study> points = new HashMap<>();

    public Study(Source source, Theory theory, Work work) {
        this.theory = theory;
        this.work = work;
        field = new FormulaEngine(work.allowance());
        file = Kinds.parse(source);
        discipline = Discipline.in(file.fields());
        reading = new ModelReader<>(file, field);
        model = field.allowance().within(READING, () -> file.kind().read(file.fields(), reading));
        views = new Views(model, file, reading, field);
        reading.parameters().values().forEach(value -> symbols.addAll(value.symbols()));
        assumptions = new Assumptions(file, reading, field, reading.names(model));
        initial = assumptions.written();
        calculus = theory.calculus(this);
        planner = new Planner(theory.methods(this), call -> vocabulary().signatureOf(call), field, isNumeric());
        presenter = (Presenter) planner.first();
        ownQuantities = presenter.ownQuantities();
        vocabulary = reading.vocabulary(
                model, ownQuantities, Catalogue.beyond(ownQuantities, model, views), views.variables());
    }

    public ModelFile file() {
        return file;
    }

    public Views views() {
        return views;
    }

    public FormulaField field() {
        return field;
    }

    public Model<Formula> model() {
        return model;
    }

    public Planner planner() {
        return planner;
    }

    public Presenter presenter() {
        return presenter;
    }

    /** The solver that has the roots of a determinant, if the model was read as a queue with phases. */
    public Optional<RootForms> roots() {
        return presenter instanceof RootForms roots ? Optional.of(roots) : Optional.empty();
    }

    /** How many roots of the determinant lie inside the unit circle, or else outside it. */
    public int rootCount(boolean inside) {
        return roots().orElseThrow(() -> new UndecidedException("this model has no roots"))
                .rootCount(inside);
    }

    /** What the formulas so far take for given that is no condition on the symbols, such as a finite moment. */
    public List<Expr> assumed() {
        return planner.opened(SteadyStateSolver.class)
                .flatMap(solver -> solver.assumed().stream())
                .toList();
    }

    /** The roots that the formulas so far may hold, as far as each is alone in the unit disk. */
    public List<Ratio> ratios() {
        return planner.opened(NamedParts.class)
                .flatMap(solver -> solver.ratios().stream())
                .distinct()
                .toList();
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** What reading the model, and working on it so far, has found that its author may not have meant. */
    public List<String> warnings() {
        return reading.warnings();
    }

    /** The equations that follow from the model's load, as far as its rates or these questions rest on them. */
    public List<Expr> conventions(List<Question> questions) {
        return file.implied().entrySet().stream()
                .filter(entry -> vocabulary.names().contains(entry.getKey())
                        || questions.stream()
                                .anyMatch(question ->
                                        question.expression().freeNames().contains(entry.getKey())))
                .map(entry -> definition(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The values of the parameters as they were given, in the file or from outside, and what follows from the load. */
    public List<Expr> definitions() {
        return Vectors.concat(
                file.parameters().entrySet().stream()
                        .map(entry -> definition(entry.getKey(), entry.getValue()))
                        .toList(),
                conventions(List.of()));
    }

    private Expr definition(String name, Text value) {
        return Expr.of(Operator.EQUAL, Expr.name(name), reading.parameters().parse(value));
    }

    /** The symbols of the model, and those that a question adds. */
    public SortedSet<Atom> symbolsOf(Question question) {
        Evaluator<Formula> evaluator = exact(question);
        SortedSet<Atom> all = new TreeSet<>(symbols);
        Stream.concat(
                        question.free().keySet().stream(),
                        question.expression().freeNames().stream()
                                .filter(name -> vocabulary.names().contains(name)
                                        && !vocabulary.variables().contains(name)))
                .forEach(name -> all.addAll(evaluator.value(Expr.name(name)).symbols()));
        return all;
    }

    /** The formula of an expression in a question's names, with the provisos that its evaluation meets. */
    public Conditional formula(Question question, Expr expression) {
        return field.provisos().evaluate(() -> exact(question).value(expression));
    }

    /** The symbols that the model's rates depend on. */
    public Set<Atom> symbols() {
        return Collections.unmodifiableSet(symbols);
    }

    public boolean isNumeric() {
        return symbols.isEmpty();
    }

    /** Whether every rate of a model without symbols is a fraction. */
    public boolean isRational() {
        return !reading.hasIrrationalRate();
    }

    /** The numbers of a model without symbols, fine enough to be solved at a precision. */
    public static Function<Formula, Numeric> numbers(int precision) {
        return new Valuation(Map.of(), 2 * precision + 256)::of;
    }

    /** The value of one of the model's names. */
    public Formula parameter(String name) {
        return reading.parameters().apply(name);
    }

    public int longestRate() {
        return reading.longestRate();
    }

    /** What the formulas so far assume of the symbols. */
    public List<Expr> conditions() {
        return Stream.of(assumptions.written(), assumed(), assumed)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** Those of the conditions that a verdict needs. Unlike a formula, it covers the sizes that a method left out. */
    public List<Expr> conditionsOfVerdicts() {
        List<Expr> restrictions = Vectors.map(field.restrictions(), field::write);
        return restrictions.isEmpty()
                ? conditions()
                : Stream.concat(initial.stream(), conditions().stream().filter(own -> !restrictions.contains(own)))
                        .distinct()
                        .toList();
    }

    /** The names that were given values from outside, and those that the file gives a number, each with its value. */
    public Map<String, Expr> values() {
        Map<String, Expr> values = new LinkedHashMap<>();
        file.parameters().forEach((name, text) -> {
            Expr value = reading.parameters().parse(text);
            boolean set = file.source().without(name).settings().size()
                    < file.source().settings().size();
            if (set || value.freeNames().isEmpty()) {
                values.put(name, value);
            }
        });
        return values;
    }

    /** Notes what a result takes for given that is no condition on the symbols. */
    public void assume(List<Expr> conditions) {
        assumed.addAll(conditions);
    }

    /**
     * Checks that there is a steady state, or makes that a condition on the symbols, unless the model is a population, which is about its transient distribution.
     *
     * @throws NoResultException if there is none
     */
    public void requireSteadyState() {
        if (!views.affine().isGiven()) {
            planner.requireSteadyState();
        }
    }

    /** Whether the model can have a steady state. That becomes a condition on its symbols. */
    public boolean hasSteadyState() {
        try {
            requireSteadyState();
            return true;
        } catch (NoResultException none) {
            return false;
        }
    }

    /** Those of the conditions that the model's file states, or that keep its rates positive. */
    public List<Expr> assumptions() {
        return initial.stream().filter(conditions()::contains).toList();
    }

    /** A question whose p_{i,m} is the quantity p(i,m). Where the variables were declared in another order, that gets a warning. */
    public Question ask(Text text) {
        Question question = read(text, vocabulary);
        if (new Subscripts(this)
                .inDeclaredOrder(text)
                .filter(other -> !other.equals(question))
                .isPresent()) {
            warn(
                    Text.quote(text.content())
                            + " is read with the phase first in each subscript, as in p(i,m), and not in the order of the variables");
        }
        return question;
    }

    Question read(Text text, Vocabulary names) {
        return Question.of(
                text, Vocabulary.inFunctionsOfState(reading.question(text, model, names), views.aliases()), vocabulary);
    }

    public Question ask(Expr expression) {
        return Question.of(Text.of(ExprPrinter.print(expression)), expression, vocabulary);
    }

    /**
     * Guards against a misspelt setting.
     *
     * @throws BadInputException if a name was set that neither the model nor any of these questions uses
     */
    public void requireSettingsUsed(List<Question> questions) {
        Set<String> used = namesUsedWith(questions);
        file.settings().forEach((name, value) -> {
            if (!used.contains(name)
                    && name.equals("rho")
                    && file.fields().optional("load").isPresent()) {
                throw new BadInputException("the rates that make up rho have their values already. Remove one setting")
                        .at(value.origin());
            }
            if (!used.contains(name)) {
                throw new BadInputException(
                                "the model has no name " + Text.quote(name) + ". " + Suggestions.among(name, used))
                        .at(value.origin());
            }
        });
    }

    /** The names that the model or any of these questions uses. */
    public Set<String> namesUsedWith(List<Question> questions) {
        Set<String> used = new TreeSet<>(reading.parameters().used());
        used.addAll(model.latentNames());
        questions.forEach(question -> used.addAll(question.expression().freeNames()));
        Stream.concat(file.parameters().values().stream(), file.assumptions().stream())
                .forEach(text -> used.addAll(reading.parameters().parse(text).freeNames()));
        return used;
    }

    /** An evaluator in formulas, in which the question's free names are symbols of the right range. */
    public Evaluator<Formula> exact(Question question) {
        Function<String, Formula> names = name -> question.free().get(name) == Question.Range.WHOLE_NUMBER
                ? field.wholeSymbol(name)
                : reading.parameters().apply(name);
        assumptions.applyTo(question.free().keySet(), new Evaluator<>(field, names));
        return new Evaluator<>(field, names, calculus.over(planner.exact()));
    }

    /** An evaluator in balls, for a model without symbols. */
    public Evaluator<Numeric> enclosed(int precision) {
        NumericDomain domain = new NumericDomain(precision);
        return new Evaluator<>(
                domain,
                new Parameters<>(file, domain),
                calculus.over(new Analysis(planner.enclosed(precision), precision)));
    }

    /** An evaluator of the model's own names, in formulas. */
    public Evaluator<Formula> names() {
        return reading.evaluator();
    }

    /** An evaluator of the model's own names, in balls. */
    public Evaluator<Numeric> names(int precision) {
        NumericDomain domain = new NumericDomain(precision);
        return new Evaluator<>(domain, new Parameters<>(file, domain));
    }

    public void warn(String message) {
        reading.warn(message);
    }

    public void warn(Text place, String message) {
        reading.warn(place, message);
    }

    /** This model with values for some of its symbols. */
    public Study at(Map<String, Rational> point) {
        if (point.isEmpty()) {
            return this;
        }
        if (points.size() >= POINTS_KEPT && !points.containsKey(point)) {
            points.clear();
        }
        return points.computeIfAbsent(point, values -> {
            Source source = file.source();
            for (Map.Entry<String, Rational> value : values.entrySet()) {
                source = source.with(value.getKey() + "=" + value.getValue());
            }
            return new Study(source, theory, work.part());
        });
    }

    public Numeric valueAt(Expr quantity, Valuation point) {
        return at(point.pointOf(symbols)).enclosed(point.domain().precision()).value(quantity);
    }

    /**
     * Does something for each question, and gives the results in the order of the questions. A study keeps what it finds, and
     * that can decide how far an allowance goes, so the work itself is done in an order that is the same however they are asked.
     * Those about stability come first, and then those that need no steady state, before one is assumed.
     */
    public <R> List<R> forEach(List<Question> questions, Function<Question, R> task) {
        Comparator<Question> order = Comparator.comparing((Question question) -> !isOfStability(question))
                .thenComparing(question -> needsSteadyState(question.expression()))
                .thenComparing(question -> question.text().content());
        Map<Question, R> results = new HashMap<>();
        questions.stream().sorted(order).distinct().forEach(question -> results.put(question, task.apply(question)));
        return Vectors.map(questions, question -> requireNonNull(results.get(question)));
    }

    private static boolean isOfStability(Question question) {
        return question.expression() instanceof Expr.Quantity call
                && !call.words().isEmpty()
                && !Catalogue.needsSteadyState(call.name());
    }

    /** Whether an expression has a value only where the model has a steady state. */
    public boolean needsSteadyState(Expr expression) {
        if (expression instanceof Expr.Quantity call
                && vocabulary.signatureOf("hit", 1).isPresent()
                && TimeWords.isFromStart(call)) {
            return false;
        }
        return (expression instanceof Expr.Quantity call && isSteady(call))
                || expression.operands().stream().anyMatch(this::needsSteadyState);
    }

    private boolean isSteady(Expr.Quantity call) {
        return ownQuantities.stream().anyMatch(signature -> signature.matches(call))
                ? presenter.needsSteadyState(call.name())
                : Catalogue.needsSteadyState(call.name());
    }

    /** The order of service, if the model names one. */
    public Optional<Discipline> discipline() {
        return discipline;
    }

    /** Whether the model's results can depend on a name. */
    public boolean isParameter(String name) {
        return (vocabulary.names().contains(name) || vocabulary.conventions().contains(name))
                && !vocabulary.variables().contains(name);
    }

    /** The names that can be given a value: those that the file defines, in its order, and then the others that the model uses. */
    public List<String> parameterNames() {
        return Stream.concat(
                        file.parameters().keySet().stream().filter(file::declares),
                        reading.parameters().used().stream().sorted())
                .distinct()
                .filter(name -> isParameter(name)
                        && !file.functions().contains(name)
                        && reading.parameters().abbreviated(name).isEmpty())
                .toList();
    }

    public boolean isCount(String name) {
        return reading.parameters().isCount(name);
    }

    public boolean isDefined(String name) {
        return reading.parameters().isDefined(name);
    }

    /** This model, read afresh with other values for some names. A name that the load fixed is set free of it. */
    public Study with(Map<String, Expr> values) {
        Source source = file.source();
        for (Map.Entry<String, Expr> value : values.entrySet()) {
            String name = value.getKey();
            boolean tied = file.implied().containsKey(name);
            List<String> freed = !tied
                    ? List.of()
                    : !name.equals("rho")
                            ? List.of("rho")
                            : reading.parameters().definition(name).orElseThrow().freeNames().stream()
                                    .limit(1)
                                    .toList();
            source = Stream.concat(Stream.of(name), freed.stream())
                    .reduce(source, Source::without, (first, second) -> second)
                    .with(name + "=" + ExprPrinter.print(value.getValue()));
        }
        return new Study(source, theory, work.part());
    }
}
