package org.qderive.study;

import java.util.List;
import java.util.Optional;
import org.qderive.formula.Formula;
import org.qderive.shortform.Ratio;

/** A solver whose formulas so far have parts that deserve a name in a short form. */
public interface NamedParts {
    /** The roots, as far as each is alone in the unit disk. */
    default List<Ratio> ratios() {
        return List.of();
    }

    /** The probability of level 0, if it normalises the steady state and is never zero. */
    default Optional<Formula> emptiness() {
        return Optional.empty();
    }

    /** The sum by which the probabilities of the steady state are divided. */
    default Optional<Formula> normaliser() {
        return Optional.empty();
    }
}
