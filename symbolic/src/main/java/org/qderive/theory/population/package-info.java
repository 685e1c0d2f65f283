/** Populations in time. Their moments, and Kendall's solution, are linear differential equations, which are solved here in
 * closed form or enclosed. */
@NullMarked
package org.qderive.theory.population;

import org.jspecify.annotations.NullMarked;
