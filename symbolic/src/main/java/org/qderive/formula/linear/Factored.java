package org.qderive.formula.linear;

import java.util.Map;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Polynomial;

/** A polynomial as a content, free of its variable, times powers of irreducible polynomials. */
public record Factored(Formula content, Map<Polynomial<Formula>, Integer> powers) {}
