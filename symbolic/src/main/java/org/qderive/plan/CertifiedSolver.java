package org.qderive.plan;

import org.qderive.language.evaluation.Evaluator;
import org.qderive.math.number.Numeric;

/** A method that gives proved digits, for a model without symbols. It declines as an {@link ExactSolver} does. */
public interface CertifiedSolver extends Solver {
    Evaluator.Quantities<Numeric> enclosed(int precision);

    default Effort effort() {
        return Effort.USUAL;
    }
}
