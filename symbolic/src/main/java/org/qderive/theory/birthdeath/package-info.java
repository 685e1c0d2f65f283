/** Birth–death processes, by sums of their weights. */
@NullMarked
package org.qderive.theory.birthdeath;

import org.jspecify.annotations.NullMarked;
