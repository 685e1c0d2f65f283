/** Birth–death processes: the model, its quantities, and their reduction to sums of the weights w(n), the products of
 * birth(k)/death(k + 1). A {@link org.qderive.family.birthdeath.Weights} gives those sums, as formulas or in balls. */
@NullMarked
package org.qderive.family.birthdeath;

import org.jspecify.annotations.NullMarked;
