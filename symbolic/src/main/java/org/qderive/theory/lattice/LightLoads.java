package org.qderive.theory.lattice;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.Region;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Rational;
import org.qderive.study.Study;

/** Admissible values of the symbols at which a walk is likely to be stable. What a symbol does to the load decides its size, and not its name. */
record LightLoads(Study study, Lattice lattice) {
    private static final int DRAWS = 60;

    /** The load is lightened by each of these powers of 2 in turn, for two draws each. The later draws are not lightened at all. */
    private static final List<Integer> LIGHTENING = List.of(3, 3, 5, 5, 8, 8, 12, 12, 18, 18, 28, 28, 44, 44);

    Stream<Map<String, Rational>> points() {
        Region region = study.field().region();
        Map<Atom, Integer> effects = study.symbols().stream().collect(Collectors.toMap(atom -> atom, this::effect));
        SplittableRandom random = new SplittableRandom(1);
        Stream<Map<String, Rational>> draws = IntStream.range(0, DRAWS).boxed().flatMap(draw -> {
            int lightening = draw < LIGHTENING.size() ? LIGHTENING.get(draw) : 0;
            Function<Atom, Rational> coordinate = atom -> atom.isWholeSymbol()
                    ? Rational.of(random.nextInt(2, 6))
                    : Rational.of(random.nextInt(1, 30), 11)
                            .multiply(Rational.of(3).pow(random.nextInt(-1, 2)))
                            .multiply(Rational.of(2).pow(-lightening * effects.getOrDefault(atom, 0)));
            return Stream.concat(
                            Stream.of(Region.pointFrom(study.symbols(), coordinate)),
                            region.throughChart(study.symbols(), coordinate).stream())
                    .filter(region::admits)
                    .limit(1);
        });
        return draws;
    }

    /** 1 if a symbol speeds the steps that raise the variables or slows those that lower them, −1 if it does the opposite, and else 0. */
    private int effect(Atom symbol) {
        Symbols symbols = new Symbols(study.field(), lattice, study.names());
        int effect = 0;
        for (Step step : lattice.steps()) {
            Formula rate = symbols.of(step.rate());
            Affine rise = lattice.height().substitute(step.target()).minus(lattice.height());
            Polyhedron where = step.rate().withIndex();
            int direction = where.implies(rise.plus(-1)) ? 1 : where.implies(rise.denial()) ? -1 : 0;
            effect += direction
                    * Integer.signum(
                            rate.numerator().degree(symbol) - rate.denominator().degree(symbol));
        }
        return Integer.signum(effect);
    }
}
