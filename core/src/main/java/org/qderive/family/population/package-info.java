/** Populations whose rates are affine in their counts: the model, its quantities, and the distributions of one type. */
@NullMarked
package org.qderive.family.population;

import org.jspecify.annotations.NullMarked;
