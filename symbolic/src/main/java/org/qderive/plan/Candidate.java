package org.qderive.plan;

import java.util.function.Supplier;
import org.qderive.view.View;

/**
 * A method, together with the structure of one model that it needs.
 *
 * @param name as the manual has it
 * @param solver is made when it is first needed, and throws an {@link UndecidedException} if the method does not suit the model
 * @param first whether it is tried before all others
 * @param cheap whether it is still worth trying once another method has found its formulas too large
 */
public record Candidate(String name, View<?> view, Supplier<Solver> solver, boolean first, boolean cheap) {}
