package org.qderive.theory.birthdeath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Statements;
import org.qderive.failure.NoResultException;
import org.qderive.family.birthdeath.BirthDeath;
import org.qderive.family.birthdeath.Classification;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.math.number.Sign;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The derivation for a birth–death process: from the balance equations to a product, its classification, and its sums. */
final class BirthDeathDerivation {
    private static final List<Signature> SYMBOLS = List.of(
            Signature.of("birth(n)", "a birth rate").written("lambda", 1),
            Signature.of("death(n)", "a death rate").written("mu", 1),
            Signature.of("weight(n)", "a weight").written("w", 1),
            Signature.of("step(n)", "a mean time").written("T", 1));

    private final Study study;
    private final FormulaField field;
    private final BirthDeath<Formula> process;
    private final Line<Formula> line;
    private final Author author;
    private final Statements statements;
    private final Expr level;

    BirthDeathDerivation(Study study, BirthDeathSolver solver, Request request) {
        this.study = study;
        field = study.field();
        process = solver.process();
        line = process.line();
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
        statements.values().abbreviate();
        level = Expr.name(statements.freeName("n", "m", "k"));
    }

    Document write() {
        model();
        Document.Reference product = balanceEquations();
        classification();
        if (statements.wantsSteadyState() && exists(process::requireSteadyState)) {
            steadyState(product);
            if (statements.isGeneral()) {
                measures();
            }
        }
        if (statements.wants("jump", "embedded", "embedded_recurrence", "transition_rate", "return_time")) {
            embeddedChain();
        }
        if (statements.wants("passage", "P")) {
            inTime();
        }
        return statements.finish("A birth–death process");
    }

    private boolean exists(Runnable requirement) {
        try {
            requirement.run();
            return true;
        } catch (NoResultException none) {
            return false;
        }
    }

    private Expr at(String quantity, long... levels) {
        return Expr.quantity(quantity, Arrays.stream(levels).mapToObj(Expr::of).toArray(Expr[]::new));
    }

    private boolean isInfinite() {
        return process.ceiling(0).isEmpty();
    }

    private void model() {
        author.section("The model");
        author.say(
                "From level $n$ the process rises by one at the rate $birth(n)$ and falls by one at the rate $death(n)$, where $death(0) = 0$ and otherwise");
        author.displayAll(List.of(
                author.equality(author.expression("birth(n)"), line.birth()),
                author.equality(author.expression("death(n)"), line.death())));
        line.model()
                .capacity()
                .ifPresent(most -> author.say("At level {} it is full, and arrivals are turned away.", most));
        process.span(0)
                .ceiling()
                .filter(most -> !line.capacity().equals(Optional.of(field.of(most))))
                .ifPresent(most ->
                        author.say("There is no birth at level {}, so from level 0 it never passes that.", most));
        process.span(0)
                .floor()
                .filter(least -> least > 0)
                .ifPresent(least ->
                        author.say("There is no death at level {}, so the lower levels are transient.", least));
        statements.premises().sayWhatSymbolsAre();
    }

    private Document.Reference balanceEquations() {
        author.section("Balance equations");
        author.say("In a steady state the flow out of each level equals the flow into it:");
        Document.Reference balance =
                author.display("(birth(n) + death(n)) p(n) = birth(n-1) p(n-1) + death(n+1) p(n+1)", ".");
        author.say(
                "Summing {} over the levels up to $n$ leaves the flow across one cut, $birth(n) p(n) = death(n+1) p(n+1)$. So $p(n)$ is proportional to",
                balance);
        long floor = process.span(0).floor().orElse(0L);
        Document.Reference product =
                author.display("weight(n) = product(birth(j)/death(j+1), j, " + floor + ", n - 1)", ".");
        if (process.span(0).floor().isPresent()) {
            statements
                    .values()
                    .equality(
                            Expr.quantity("weight", level),
                            () -> process.weight(field.wholeSymbol(ExprPrinter.print(level))))
                    .ifPresent(weight -> statements.display("With the rates of this model,", List.of(weight)));
        }
        return product;
    }

    private void classification() {
        author.section("Recurrence");
        if (process.absorbsAtZero()) {
            author.say(
                    "Level 0 is never left. From a higher start the process surely ends there exactly when the products of the ratios $death(n)/birth(n)$ have an infinite sum.");
            if (exists(process::requireSteadyState)) {
                statements.premises().sayConditions();
            } else {
                author.say("That does not hold here, so there is no steady state.");
            }
            return;
        }
        if (!isInfinite()) {
            author.say(
                    "There are finitely many levels, so the process and its embedded chain are positive recurrent, and it cannot explode.");
            return;
        }
        author.say("Three series, over all levels, decide the long run:");
        author.displayAll(List.of(
                author.math("S_1 = sum(weight(n), n, 0, inf)"),
                author.math("S_2 = sum(birth(n) weight(n), n, 0, inf)"),
                author.math("S_3 = sum(1/(birth(n) weight(n)), n, 0, inf)")));
        author.say(
                "The process and its embedded chain of jumps are transient exactly when $S_3$ is finite. Otherwise the process is positive recurrent exactly when $S_1$ is finite, and the embedded chain exactly when $S_2$ is."
                        + " By Reuter's criterion the process is regular, and does not explode, unless the mean times of its steps upwards have a finite sum.");
        if (line.isOpaque()) {
            author.say(
                    "Nothing more is known of the rates, so we assume that $S_1$ is finite and the process regular. Then it has a steady state.");
            process.total();
            statements.premises().takeAsSaid();
            return;
        }
        Classification<Formula> series = process.classification(0);
        if (process.span(0).floor().isPresent()) {
            statements
                    .values()
                    .equality(
                            author.expression("weight(n+1)/weight(n)"),
                            () -> series.ratio().at(field, field.wholeSymbol("n")))
                    .ifPresent(ratio -> statements.display("At high levels", List.of(ratio)));
        }
        author.say("The tests of d'Alembert and Gauss give:");
        List<List<Object>> rows = new ArrayList<>();
        Map<String, Signature> verdicts = new LinkedHashMap<>();
        verdicts.put("the process", ChainQuantities.RECURRENCE);
        verdicts.put("its embedded chain", LineQuantities.EMBEDDED_RECURRENCE);
        verdicts.put("regular", LineQuantities.REGULAR);
        verdicts.forEach((subject, quantity) ->
                rows.add(List.of(subject, statements.values().word(quantity.call()))));
        author.table(List.of("question", "answer"), rows);
        List<Expr> before = study.conditions();
        if (!exists(process::requireSteadyState)) {
            author.say("So there is no steady state."
                    + (field.sign(series.mass().margin()) == Sign.POSITIVE
                            ? " The balance equations do have a solution that sums to 1, but it is not the limit of the process."
                            : ""));
        } else if (!study.conditions().equals(before)) {
            author.say("A steady state needs positive recurrence.");
            statements.premises().sayConditions();
        }
    }

    private void steadyState(Document.Reference product) {
        author.section("The steady state");
        statements.premises().sayThatDigitsAreProved();
        Expr lowest = Expr.quantity("p", statements.write(process.floor()));
        author.say(
                "The probabilities sum to 1, so {} is the reciprocal of the sum of the weights {}.", lowest, product);
        if (isInfinite() && !line.isOpaque()) {
            field.allowance().attempt(Allowance.FULL / 4, process::total).ifPresent(this::nameSeries);
        }
        if (statements.tell("Hence", List.of(lowest)) && !study.isNumeric()) {
            field.allowance()
                    .attempt(Allowance.FULL / 4, process::total)
                    .ifPresent(total -> statements.defineReciprocal(lowest, total));
        }
        Optional<Formula> first = field.allowance().attempt(Allowance.FULL / 4, () -> statements.formula(lowest));
        if (first.filter(value -> value.isRationalInSymbols()
                        ? value.size() < 12
                        : value.size() == 2
                                && value.nestedAtoms()
                                        .noneMatch(atom -> atom.isSeries() || atom.meaning() instanceof Atom.Choice))
                .isPresent()) {
            statements.tell("For any level,", List.of(Expr.quantity("p", level)));
        } else {
            author.say(
                    "For any level, {}.",
                    author.equality(
                            Expr.quantity("p", level), Expr.product(List.of(lowest, Expr.quantity("weight", level)))));
        }
    }

    private void nameSeries(Formula total) {
        Predicate<Operator> has = operator -> total.nestedAtoms().anyMatch(atom -> atom.is(operator));
        Germ<Formula> germ = process.classification(0).ratio();
        Formula ratio = germ.at(field, field.wholeSymbol("n"));
        Atom n = field.wholeSymbol("n").atoms().first();
        if (germ.constant().isPresent()) {
            author.say("From some level on that is a geometric series.");
        } else if (has.test(Operator.HYP1F1)
                || has.test(Operator.HYP2F1)
                || total.nestedAtoms()
                        .anyMatch(atom -> atom.is(Operator.SUM) && atom.last().isEmpty())) {
            Box type = Typesetter.hypergeometric(
                    ratio.numerator().degree(n) + 1, ratio.denominator().degree(n));
            author.say(
                    ratio.isRationalInSymbols()
                            ? "From some level on that is a hypergeometric series {}, for which no elementary form was found."
                            : "No elementary form was found for that series.",
                    type);
        } else {
            author.say("From some level on "
                    + (has.test(Operator.EXP)
                            ? "that is an exponential series."
                            : has.test(Operator.LOG)
                                    ? "that is a logarithmic series."
                                    : has.test(Operator.POWER) || has.test(Operator.SQRT)
                                            ? "that is a binomial series."
                                            : "its terms telescope."));
        }
    }

    private void measures() {
        author.section("Results");
        statements.headline(
                "Weighting the levels by $n$, by its square, by the number beyond the servers and by the birth rate gives",
                Stream.of("L", "Var", "Lq", "throughput").map(Expr::quantity).toList());
        statements.headline(
                "By Little's law the mean times of an admitted customer are",
                Stream.of("W", "Wq").map(Expr::quantity).toList());
        statements.tell(
                "An arrival finds level $n$ with a chance in proportion to $birth(n) p(n)$. The share of the arrivals that wait"
                        + (line.model().capacity().isPresent() ? ", and of those that are turned away, are" : " is"),
                Stream.of("delay", "blocking")
                        .limit(line.model().capacity().isPresent() ? 2 : 1)
                        .map(Expr::quantity)
                        .toList());
        author.say(
                "Since the flow across each cut is the same in both directions, the process is reversible, and backwards in time its departures are its arrivals.");
        if (exists(() -> statements.formula(Expr.quantity("throughput")))
                && statements.isCheap(() -> statements
                        .formula(study.ask(Text.of("poisson_departures")).expression())
                        .equals(field.one()))) {
            author.say(
                    "The birth rate is constant, so the departures are a Poisson stream too, which is Burke's theorem.");
        }
    }

    private void embeddedChain() {
        author.section("The embedded chain");
        author.say(
                "A jump from level $n$ leads upwards with the probability $jump(n,n+1) = birth(n)/(birth(n) + death(n))$. Where this chain has a steady state, $embedded(n)$ is proportional to $(birth(n) + death(n)) weight(n)$.");
        if (!statements.tell("Here", List.of(at("embedded", 0), at("embedded", 1)))) {
            author.say("None is given here.");
        }
        if (exists(process::requireSteadyState) && exists(() -> statements.formula(Expr.quantity("transition_rate")))) {
            statements.tell(
                    "The mean number of jumps in a unit of time, and the mean time between two entries into level 0, are",
                    List.of(Expr.quantity("transition_rate"), at("return_time", 0)));
        }
    }

    private void inTime() {
        author.section("The transient distribution");
        author.say(
                "Conditioning on the first jump, the mean time $step(n)$ of the passage from $n$ to $n + 1$ satisfies $birth(n) step(n) = 1 + death(n) step(n-1)$. The passage from $n$ down to $n - 1$ takes the sum of the weights from $n$ on, over $death(n) weight(n)$.");
        statements.tell("For example,", List.of(at("passage", 0, 1), at("passage", 1, 0)));
        author.say(
                "The probabilities $P(m,n,t)$ of level $n$ at time $t$, from a start at $m$, obey Kolmogorov's forward equations");
        author.display(
                Box.related(
                        author.derivative(author.math("P(m,n,t)"), "t"),
                        "=",
                        author.math("birth(n-1) P(m,n-1,t) + death(n+1) P(m,n+1,t) - (birth(n) + death(n)) P(m,n,t)")),
                ".");
    }
}
