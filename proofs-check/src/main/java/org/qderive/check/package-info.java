/**
 * The Java API for claims and certificates. This package is public; every other package of this module may change in
 * any release.
 */
@NullMarked
package org.qderive.check;

import org.jspecify.annotations.NullMarked;
