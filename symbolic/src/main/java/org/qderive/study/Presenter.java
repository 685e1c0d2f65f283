package org.qderive.study;

import java.util.List;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.plan.Solver;

/** Shows a model in the terms in which it was written. The solver of the structure that reading it gave is one. */
public interface Presenter extends Solver {
    /** The quantities that belong to this way of writing a model, with their notation. */
    default List<Signature> ownQuantities() {
        return quantities();
    }

    /** What {@code solve} prints when nothing is asked for. */
    List<Expr> usualMeasures();

    /** The worked derivation of what is asked. */
    Document derivation(Request request);

    /** The transition diagram. The model need not have a steady state. */
    Diagram diagram();

    /** Where the answers to these questions may mislead; with no question, where any answer may. */
    default List<String> warnings(List<Question> questions) {
        return List.of();
    }

    /** Whether one of the model's own quantities exists only where there is a steady state. */
    default boolean needsSteadyState(String quantity) {
        return true;
    }

    /** How a customer's times are found. */
    default Service service() {
        return Service.TAGGED_CUSTOMER;
    }
}
