/** Results as programs for other algebra systems. */
@NullMarked
package org.qderive.code;

import org.jspecify.annotations.NullMarked;
