/** How an expression behaves at high levels. A rate is evaluated once, with the level as a variable, and every
 * comparison on the way proves the level from which its outcome no longer changes. Nothing is inferred from samples. */
@NullMarked
package org.qderive.language.germ;

import org.jspecify.annotations.NullMarked;
