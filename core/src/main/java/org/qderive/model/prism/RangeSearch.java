package org.qderive.model.prism;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Rational;
import org.qderive.model.prism.Requirement.Fault;
import org.qderive.model.prism.TypedModel.Variable;
import org.qderive.work.Work;

/**
 * Checks a requirement of an expression that is read apart from the reachable states, as a property is. It must then be met for all values in the
 * ranges of the variables. The search backtracks over those that the requirement reads.
 */
final class RangeSearch {
    private static final int STEP_LIMIT = 200_000;

    private final Requirement requirement;
    private final Constants constants;
    private final List<Variable> read;
    private final Map<String, Long> state = new LinkedHashMap<>();
    private int steps;

    private RangeSearch(Requirement requirement, Constants constants, List<Variable> variables) {
        this.requirement = requirement;
        this.constants = constants;
        read = Stream.concat(Stream.of(requirement.comparison()), requirement.context().stream())
                .flatMap(expression -> expression.freeNames().stream())
                .distinct()
                .flatMap(name -> variables.stream()
                        .filter(variable -> variable.name().content().equals(name)))
                .toList();
    }

    static void check(List<Requirement> requirements, Constants constants, List<Variable> variables) {
        for (Requirement requirement : requirements) {
            requirement.check(constants, Map.of());
            if (requirement.fault().isSilent()) {
                new RangeSearch(requirement, constants, variables).search();
            }
        }
    }

    private void search() {
        Work.checkpoint();
        if (requirement.isMet(constants, state)) {
            return;
        }
        if (state.size() == read.size()) {
            requirement.check(constants, state);
            undecided();
            return;
        }
        Variable next = read.get(state.size());
        long highest = whole(next.highest());
        for (long value = whole(next.lowest()); value <= highest; value++) {
            if (++steps > STEP_LIMIT) {
                undecided();
                break;
            }
            state.put(next.name().content(), value);
            search();
        }
        state.remove(next.name().content());
    }

    /** A root may be taken on trust, as that of a variance must be: if its base is negative, the result shows as complex. */
    private void undecided() {
        if (requirement.fault() != Fault.ROOT) {
            throw requirement.failure(constants, Map.of());
        }
    }

    private long whole(Expr end) {
        Rational value = constants.rational(end).orElseThrow(() -> requirement.failure(constants, Map.of()));
        return value.numerator().longValue();
    }
}
