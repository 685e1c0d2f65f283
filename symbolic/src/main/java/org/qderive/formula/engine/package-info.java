/** The one place where the parts of the algebra are put together. */
@NullMarked
package org.qderive.formula.engine;

import org.jspecify.annotations.NullMarked;
