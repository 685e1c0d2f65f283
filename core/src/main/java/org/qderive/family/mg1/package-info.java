/** The queue with Poisson arrivals, one server and any distribution of service. Everything follows from the Laplace transform of that
 * distribution, by way of its Taylor series. */
@NullMarked
package org.qderive.family.mg1;

import org.jspecify.annotations.NullMarked;
