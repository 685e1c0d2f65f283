package org.qderive.study;

import java.util.Optional;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.shortform.ShortForm;

/** A solver that finds the roots of a determinant, and has other forms of the results that rest on them. */
public interface RootForms {
    /** How many roots lie inside the unit circle, or else outside it. */
    int rootCount(boolean inside);

    /** The quantities in one root outside the unit circle, where they otherwise have two inside. */
    Optional<Evaluator.Quantities<Formula>> exactInOneRoot();

    /** A quantity through unknowns that solve linear equations, which stays short where its formula cannot be expanded. */
    Optional<ShortForm> inUnknowns(Question question);

    /** A quantity that is defined everywhere, with its products left standing, where multiplying them out would only make it longer. */
    Optional<Expr> unexpanded(Question question);
}
