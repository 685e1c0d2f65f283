package org.qderive.variation;

import org.qderive.failure.NoResultException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.study.Study;

/** A sum, a product or an integral whose letter may be a parameter of the model, so that the quantities in it change with that letter. */
record Accumulation(Study study, Expr.Operation operation) {
    /** The operation itself, or else one over the formula of its term, which has no quantity in it. */
    Expr resolved() {
        if (!variesTheModel()) {
            return operation;
        }
        Freed freed = new Freed(study, operation);
        Expr term = freed.field.write(freed.closed());
        if (!operation.is(Operator.INTEGRAL)) {
            return over(freed, Freed.where(freed.allConditions(), term));
        }
        AdmissibleInterval interval = new AdmissibleInterval(freed, operation.operand(2), operation.operand(3));
        if (interval.isNarrowed()) {
            throw new NoResultException(
                    "between these bounds the model does not always have a steady state, or the term a finite value. Narrow them");
        }
        return Freed.where(interval.conditions(), over(freed, term));
    }

    private Expr over(Freed freed, Expr term) {
        return Expr.of(operation.operator(), term, freed.name, operation.operand(2), operation.operand(3));
    }

    /** A letter that is the argument of a quantity, or stands in the terms of a series, is an index that only shares its name. */
    private boolean variesTheModel() {
        Expr term = operation.operand(0);
        String letter = ExprPrinter.print(operation.operand(1));
        if (!study.isParameter(letter)
                || !term.hasQuantity()
                || term.nodes()
                        .anyMatch(node -> node instanceof Expr.Quantity
                                && node.freeNames().contains(letter))) {
            return false;
        }
        if (operation.is(Operator.INTEGRAL) || !term.freeNames().contains(letter)) {
            return true;
        }
        study.warn(letter + " is a name of the model and the index of a "
                + operation.operator().spelling() + ", in which the quantities keep the model's own " + letter
                + ". A table varies them");
        return false;
    }
}
