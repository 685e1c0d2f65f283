package org.qderive.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Vectors;
import org.qderive.birthdeath.BirthDeath;
import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.birthdeath.CertifiedWeights;
import org.qderive.birthdeath.Line;
import org.qderive.birthdeath.LineQuantities;
import org.qderive.birthdeath.Span;
import org.qderive.closedform.ExactWeights;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.NumericDomain;
import org.qderive.formula.Atom;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.germ.Germs;
import org.qderive.model.QuantityTable;
import org.qderive.number.Numeric;
import org.qderive.number.Sign;
import org.qderive.queue.QueueQuantities;

/** The exact and the certified solver of a birth–death process. */
public final class BirthDeathSolver implements Solver {
    private final BirthDeathModel<Formula> model;
    private final Study study;
    private final FormulaField field;
    private final BirthDeath<Formula> exact;
    private final Map<Long, Span> spans = new HashMap<>();
    private final Map<Integer, BirthDeath<Numeric>> enclosed = new HashMap<>();
    private final Lazy<Optional<Critical>> critical = new Lazy<>(this::critical);

    /** Where the weights of a finite room stop growing or falling: a value of one symbol, and the process that has it. */
    private record Critical(Formula excess, Atom symbol, Formula value, BirthDeath<Formula> process) {}

    BirthDeathSolver(BirthDeathModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        field = study.field();
        exact = process(UnaryOperator.identity());
    }

    private BirthDeath<Formula> process(UnaryOperator<Formula> parameter) {
        Line<Formula> line = new Line<>(model, new Evaluator<>(field, name -> parameter.apply(study.parameter(name))));
        return new BirthDeath<>(line, new ExactWeights(field, line), this::span);
    }

    private Span span(long start) {
        return spans.computeIfAbsent(
                start, level -> field.budget().within(Study.READING, () -> Span.of(exact.line(), level)));
    }

    public BirthDeath<Formula> process() {
        return exact;
    }

    /** The solver of the same process as a queue with one phase. */
    public QueueSolver asQueue() {
        return new QueueSolver(field.budget().within(Study.READING, model.asQueue()), study);
    }

    private Optional<Critical> critical() {
        Optional<Formula> ratio = field.budget()
                .attempt(
                        Budget.SMALL,
                        () -> exact.line()
                                .eventually(exact.line().ratio(), new Germs<>(field))
                                .constant())
                .flatMap(Function.identity());
        return ratio.map(load -> field.subtract(load, field.one()))
                .filter(excess -> !field.sign(excess).implies(Sign.NON_ZERO))
                .flatMap(excess -> field.solveForSymbol(excess)
                        .map(root -> new Critical(
                                excess,
                                root.getKey(),
                                root.getValue(),
                                process(value -> field.replace(value, root.getKey(), root.getValue())))));
    }

    /** In a finite room a load of exactly 1 is a removable singularity of the geometric sums, and gets a case of its own. */
    @Override
    public Evaluator.Quantities<Formula> exact() {
        QuantityTable<BirthDeath<Formula>, Formula> table = LineQuantities.table();
        return (call, evaluator) -> {
            Formula general = table.of(exact, model.labels()).value(call, evaluator);
            boolean room = model.capacity().isPresent()
                    && general.nestedAtoms().anyMatch(Atom::isExponential)
                    && !call.name().equals("P");
            return Optional.of(general)
                    .filter(formula -> room)
                    .flatMap(formula -> critical.get())
                    .filter(load -> field.isUndefinedAt(general, load.symbol, load.value))
                    .map(load -> field.select(
                            load.excess,
                            Sign.ZERO,
                            () -> table.of(load.process, model.labels()).value(call, evaluator),
                            () -> general))
                    .orElse(general);
        };
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return LineQuantities.<Numeric>table().of(process(precision), model.labels());
    }

    BirthDeath<Numeric> process(int precision) {
        return enclosed.computeIfAbsent(precision, bits -> {
            Line<Numeric> line = new Line<>(model, study.names(bits));
            return new BirthDeath<>(line, new CertifiedWeights(line, new NumericDomain(bits)), this::span);
        });
    }

    @Override
    public void requireSteadyState() {
        exact.requireSteadyState();
    }

    @Override
    public boolean needsSteadyState(String quantity) {
        return !LineQuantities.UNSTEADY.contains(quantity);
    }

    @Override
    public List<Expr> usualMeasures() {
        return Vectors.concat(
                List.of(Expr.quantity("p", Expr.of(0))),
                QueueQuantities.usual(model.capacity().isPresent(), "throughput", "delay"));
    }
}
