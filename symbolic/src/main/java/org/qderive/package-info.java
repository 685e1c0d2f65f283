/**
 * The Java API. This package and {@link org.qderive.failure} are public; every other package of this module and of the
 * core may change in any release.
 */
@NullMarked
package org.qderive;

import org.jspecify.annotations.NullMarked;
