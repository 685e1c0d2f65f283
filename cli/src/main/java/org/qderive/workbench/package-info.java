/** The page that {@code qderive serve} shows, and its server. It asks the public API, and adds no mathematics. */
@NullMarked
package org.qderive.workbench;

import org.jspecify.annotations.NullMarked;
