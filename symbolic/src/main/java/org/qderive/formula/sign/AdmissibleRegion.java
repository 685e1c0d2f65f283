package org.qderive.formula.sign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Region;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** A region as a list of conditions, which tells the prover of signs when it changes. */
public final class AdmissibleRegion implements Region {
    private static final int DRAWS = 400;

    private final FormulaField field;
    private final SignProver prover;
    private final List<Condition> conditions = new ArrayList<>();
    private final List<Condition> essential = new ArrayList<>();
    private @Nullable Map<String, Rational> sample;

    public AdmissibleRegion(FormulaField field, SignProver prover) {
        this.prover = prover;
        this.field = field;
    }

    @Override
    public void add(Condition condition, boolean needed) {
        conditions.removeIf(earlier -> implies(condition, earlier));
        conditions.add(condition);
        if (needed) {
            essential.removeIf(earlier -> implies(condition, earlier));
            essential.add(condition);
        }
        sample = null;
        prover.forget();
    }

    /** The sign of a symbol rests on no condition, so this argument does not use the one that it makes idle. */
    private boolean implies(Condition stronger, Condition weaker) {
        return stronger.isInequality()
                && weaker.isInequality()
                && stronger.value().isRationalInSymbols()
                && weaker.value().isRationalInSymbols()
                && field.signs()
                        .termwise(weaker.polynomial().add(stronger.polynomial().negate()))
                        .plus(stronger.sign())
                        .implies(weaker.sign());
    }

    @Override
    public <T> T where(Formula value, Sign sign, Supplier<T> work) {
        List<Condition> before = conditions();
        add(field.signs().condition(value, sign), false);
        try {
            return work.get();
        } finally {
            conditions.clear();
            conditions.addAll(before);
            sample = null;
            prover.forget();
        }
    }

    @Override
    public List<Condition> conditions() {
        return List.copyOf(conditions);
    }

    @Override
    public boolean admits(Map<String, Rational> point) {
        return conditions.stream()
                .allMatch(
                        condition -> Valuation.signAt(point, condition.value()).implies(condition.sign()));
    }

    @Override
    public SortedSet<Atom> symbols() {
        SortedSet<Atom> symbols = new TreeSet<>();
        conditions.forEach(condition -> symbols.addAll(condition.value().symbols()));
        return symbols;
    }

    @Override
    public Map<String, Rational> sample() {
        if (sample == null) {
            SplittableRandom random = new SplittableRandom(1);
            sample = IntStream.range(0, DRAWS)
                    .boxed()
                    .flatMap(draw -> {
                        Function<Atom, Rational> coordinate = atom -> atom.isWholeSymbol()
                                ? Rational.of(random.nextInt(2, 8 + draw))
                                : Rational.of(random.nextInt(20, 200), 37)
                                        .multiply(Rational.of(2).pow(random.nextInt(-draw / 16, draw / 16 + 1)));
                        return draw % 2 == 0
                                ? Stream.of(Region.pointFrom(symbols(), coordinate))
                                : throughChart(symbols(), coordinate).stream();
                    })
                    .filter(this::admits)
                    .findFirst()
                    .orElseThrow(
                            () -> new UndecidedException("no values of the symbols were found that meet the conditions "
                                    + conditions.stream()
                                            .map(field::write)
                                            .map(ExprPrinter::print)
                                            .collect(Collectors.joining(", "))
                                    + ". If these contradict each other, change 'assume'"));
        }
        return sample;
    }

    @Override
    public Optional<Map<String, Rational>> throughChart(Set<Atom> symbols, Function<Atom, Rational> coordinate) {
        Optional<OrthantCoordinates> chart = prover.chartOf(conditions).or(() -> prover.chartOf(essential));
        return chart.flatMap(found -> found.pointAt(symbols, coordinate));
    }

    @Override
    public Sign signAtSample(Formula formula) {
        return Valuation.signAt(formula.symbols().isEmpty() ? Map.of() : sample(), formula);
    }

    @Override
    public boolean isConnected() {
        return prover.chartOf(essential).isPresent()
                || prover.chartOf(conditions).isPresent();
    }
}
