package org.qderive.theory.birthdeath;

import org.qderive.formula.Formula;
import org.qderive.math.number.Numeric;
import org.qderive.model.times.Times;

/** A solver that has the times of a queue whose levels repeat. A birth–death process borrows those that its own sums do not give. */
public interface InLevels {
    Times<Formula> timesByLevels();

    Times<Numeric> timesByLevels(int precision);
}
