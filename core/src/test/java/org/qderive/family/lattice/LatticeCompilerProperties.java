package org.qderive.family.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.qderive.family.Kinds;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.model.file.Source;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.Walker;

/** The steps of a lattice against the interpreter's moves, state by state. */
class LatticeCompilerProperties {
    private static final List<String> RATES =
            List.of("1", "3*x", "x*y + 1", "2/(y + 1)", "min(x, 2)", "1/2^x", "1 + 3/2^y");
    private static final List<String> GUARDS =
            List.of("x >= 0", "x < y", "x + y != 3", "j == 1 or x > 2", "not y == 0");
    private static final List<String> CHANGES = List.of(
            "x: x + 1", "y: y + 2", "x: x - 1, y: y + 1", "y: y - 1", "x: 0, j: 1", "j: 1 - j", "y: 'max(y - 2, 0)'");

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
    void eachReachableStateHasTheSameMoves(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> rules = Vectors.of(
                4,
                k -> "{rate: '%s', when: %s, set: {%s}}"
                        .formatted(pick(random, RATES), pick(random, GUARDS), pick(random, CHANGES)));
        String text =
                "{kind: rules, variables: {x: 0..inf, y: 0..inf, j: 0..1}, transitions: [{rate: 1, set: {x: x + 1}}, %s]}"
                        .formatted(String.join(", ", rules));
        NumericDomain numbers = new NumericDomain(128);
        ModelFile file = Kinds.parse(new Source(text, "a model", List.of()));
        ModelReader<Numeric> reading = new ModelReader<>(file, numbers);
        Lattice lattice = ((LatticeModel<Numeric>) file.kind().read(file.fields(), reading)).lattice();
        LatticeWalk walk = new LatticeWalk(lattice, numbers, reading.parameters());
        Walker<Numeric> interpreted = new RuleMoves<>(lattice.rules(), reading.evaluator()).walker();

        Site site = walk.origin();
        for (int step = 0; step < 25; step++) {
            Map<List<Long>, Numeric> surplus = new HashMap<>();
            List<LatticeWalk.Jump> jumps = walk.from(site, Long.MAX_VALUE);
            jumps.forEach(jump -> surplus.merge(state(lattice, jump.to()), jump.rate(), numbers::add));
            interpreted
                    .moves()
                    .apply(state(lattice, site))
                    .forEach(move -> surplus.merge(move.to(), numbers.negate(move.rate()), numbers::add));

            assertThat(walk.holds(site))
                    .as("%s lies in its phase, in %s", site, text)
                    .isTrue();
            assertThat(surplus.values())
                    .as("from %s in %s", site, text)
                    .allMatch(rate -> rate.enclose(128).containsZero());
            site = jumps.get(random.nextInt(jumps.size())).to();
        }
    }

    private static List<Long> state(Lattice lattice, Site site) {
        return Vectors.concat(site.values(), lattice.rules().values().get(site.phase()));
    }
}
