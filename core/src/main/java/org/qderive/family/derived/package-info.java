/** The quantities that every transition system has, each defined once in terms of means. */
@NullMarked
package org.qderive.family.derived;

import org.jspecify.annotations.NullMarked;
