/** Taylor series of expressions, in any domain, and the validated solution of linear differential equations by them. */
@NullMarked
package org.qderive.language.taylor;

import org.jspecify.annotations.NullMarked;
