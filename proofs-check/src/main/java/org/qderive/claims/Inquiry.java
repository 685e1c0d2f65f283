package org.qderive.claims;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.crosscheck.Landmarks;
import org.qderive.crosscheck.SelfCheckException;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The work on one statement: a glance for a counterexample, a proof, a numerical cross-check, and then a thorough search. */
final class Inquiry {
    sealed interface Outcome {}

    record Proved(Proof proof) implements Outcome {}

    /** The statement is refuted or undecided. */
    record Failed(Finding finding) implements Outcome {}

    private final Study study;
    private final FormulaField field;
    private final Statement whole;
    private final Statement statement;
    private final Probe probe;
    private final List<GeneralDistribution> distributions;

    /** @param whole the link, before any phase or state is chosen */
    Inquiry(Study study, Statement whole, Statement statement, boolean needsSteadyState) {
        this.study = study;
        this.whole = whole;
        this.statement = statement;
        field = study.field();
        distributions = GeneralDistribution.of(study);
        probe = new Probe(study, statement, needsSteadyState);
    }

    Outcome run() {
        boolean numbers = study.isNumeric() && statement.question().free().isEmpty();
        return numbers && (distributions.isEmpty() || symbols(formula()).isEmpty()) ? aboutNumbers() : aboutSymbols();
    }

    /** A counterexample among the first few simple points, which takes no formula. */
    Optional<Map<String, Rational>> glance() {
        Candidates candidates = new Candidates(field, symbols(Optional.empty()));
        return new Refuter(statement, probe, candidates, Optional.empty()).glance();
    }

    private NavigableSet<Atom> symbols(Optional<Conditional> formula) {
        NavigableSet<Atom> symbols = new TreeSet<>(study.symbolsOf(statement.question()));
        formula.stream()
                .flatMap(known -> known.value().symbols().stream())
                .filter(symbol -> study.vocabulary().knows(symbol.name()))
                .forEach(symbols::add);
        for (GeneralDistribution general : distributions) {
            symbols.addAll(general.lowerMoments(study, symbols).toList());
            if (formula.isEmpty()) {
                symbols.addAll(study.parameter(general.letter()).symbols());
            }
        }
        return symbols;
    }

    private Optional<Proof> prove(Optional<Conditional> formula, Set<Atom> symbols) {
        Supplier<Optional<Proof>> proof = () -> new Prover(study, statement).prove(formula);
        List<Condition> facts = distributions.stream()
                .flatMap(general ->
                        general
                                .facts(
                                        study,
                                        symbols,
                                        formula.map(Conditional::value).orElse(field.zero()))
                                .stream())
                .toList();
        return proof.get()
                .or(() -> facts.isEmpty()
                        ? Optional.empty()
                        : field.region().where(facts, proof).map(found -> found.and(Proof.by(Argument.DISTRIBUTIONS))));
    }

    private Optional<Conditional> formula() {
        return field.allowance().attempt(Allowance.FULL, () -> {
            Conditional formula = study.formula(statement.question(), statement.value());
            for (GeneralDistribution general : distributions) {
                formula = formula.with(general.normalised(formula.value(), field));
            }
            return formula;
        });
    }

    private Outcome aboutNumbers() {
        return switch (probe.at(Map.of(), true)) {
            case FAILS -> refuted(Map.of(), Optional.empty());
            case HOLDS ->
                new Proved(Optional.of(statement.wanted())
                        .filter(Sign.ZERO::equals)
                        .flatMap(equation -> new Prover(study, statement).prove(formula()))
                        .orElse(Proof.by(Argument.NUMBERS)));
            case AGREES -> undecided(1);
            case SILENT -> silent();
        };
    }

    private Outcome aboutSymbols() {
        Optional<Conditional> formula = formula();
        NavigableSet<Atom> symbols = symbols(formula);
        Refuter refuter = new Refuter(
                statement,
                probe,
                new Candidates(field, symbols),
                formula.map(Conditional::value).map(this::reduced));
        Optional<Map<String, Rational>> counterexample = refuter.glance();
        if (counterexample.isEmpty() && refuter.supportingPoints() > 0) {
            Optional<Proof> proof = prove(formula, symbols);
            if (proof.isPresent()) {
                return lookAgain(proof.get(), formula, symbols);
            }
        }
        return counterexample
                .or(refuter::search)
                .map(point -> refuted(point, formula))
                .orElseGet(() -> refuter.supportingPoints() > 0 ? undecided(refuter.supportingPoints()) : silent());
    }

    /**
     * Tries a proof at the landmarks. A failure where its provisos hold is a fault in the proof. Elsewhere it is a counterexample:
     * the proviso came from a method, and the claim has a value without it.
     */
    private Outcome lookAgain(Proof proof, Optional<Conditional> formula, Set<Atom> symbols) {
        Conditional difference = formula.orElse(Conditional.of(field.zero()));
        // The cases of a difference may have cancelled, so the landmarks are those of the left side too.
        Stream<Formula> left = field
                .allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> field.provisos()
                                .evaluateIfRegular(() -> study.exact(statement.question())
                                        .value(statement.sides().get(0))))
                .flatMap(Function.identity())
                .map(Conditional::value)
                .stream();
        List<Formula> formulas =
                Stream.concat(Stream.of(difference.value()), left).toList();
        Optional<Map<String, Rational>> failure = Stream.of(
                        Landmarks.of(formulas, difference.provisos(), symbols, field),
                        Landmarks.of(formulas, List.of(), symbols, field),
                        Landmarks.outside(proof.provisos(), symbols, field))
                .flatMap(List::stream)
                .distinct()
                .filter(point -> probe.at(point, false) == Probe.Outcome.FAILS)
                .findFirst();
        if (failure.isEmpty()) {
            return new Proved(proof);
        }
        if (proof.provisos().stream().allMatch(proviso -> proviso.holdsAt(failure.get()))) {
            throw new SelfCheckException(
                    "its proof of " + Text.quote(statement.question().text().content()), failure.get());
        }
        return refuted(failure.get(), formula);
    }

    /** With the roots' relations applied, a tiny error no longer hides behind a cancellation. */
    private Formula reduced(Formula formula) {
        return field.allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> field.relations().reduce(field.relations().expand(formula, 100)))
                .orElse(formula);
    }

    private Outcome refuted(Map<String, Rational> point, Optional<Conditional> formula) {
        requireKnownNames(point, formula);
        Optional<Expr> validity = formula.flatMap(known -> new Validity(study, whole, probe).of(known.value(), point));
        return new Failed(new Refutation(study, whole, statement, probe).at(point, validity));
    }

    /** A name such as theta or L_s was probably meant as something of the model, so a value for it refutes nothing. */
    private void requireKnownNames(Map<String, Rational> point, Optional<Conditional> formula) {
        statement.question().strangers().stream()
                .filter(point::containsKey)
                .filter(name -> formula.stream()
                        .allMatch(known ->
                                known.value().symbols().stream().map(Atom::name).anyMatch(name::equals)))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("the model has no name " + Text.quote(name)
                            + ", and the claim does not hold for every value of it. Say what it means, as in ', " + name
                            + " = …' after the claim; or use a single letter for a name that is free");
                });
    }

    private Outcome undecided(long points) {
        String where = points + (points == 1 ? " point" : " admissible points");
        return undecided("No proof and no counterexample was found. "
                + (statement.wanted() == Sign.ZERO
                        ? "The sides agree to at least "
                                + study.planner().effort(statement.value()).comparedDigits() + " digits at " + where
                                + "."
                        : "At " + where + " it holds, or its sides agree to "
                                + study.planner().effort(statement.value()).comparedDigits() + " digits."));
    }

    /** A statement that has a value nowhere is bad input, unless it was only the engine that could not find one. */
    private Outcome silent() {
        Optional<QderiveException> obstacle = probe.firstObstacle();
        if (obstacle.isPresent() && !(obstacle.get() instanceof UndecidedException)) {
            throw obstacle.get();
        }
        return undecided("The sides were compared at 0 points: "
                + obstacle.map(Throwable::getMessage).orElse("no admissible point was found") + ".");
    }

    private Outcome undecided(String reason) {
        return new Failed(new Finding.Undecided(whole.condition(), whole.guard(), reason));
    }
}
