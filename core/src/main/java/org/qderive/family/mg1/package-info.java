/** The queue with Poisson arrivals, one server and any law of service. Everything follows from the Laplace transform of that
 * law, by way of its Taylor series. */
@NullMarked
package org.qderive.family.mg1;

import org.jspecify.annotations.NullMarked;
