/**
 * The three ways in which qderive declines to answer. This package is public API.
 */
@NullMarked
package org.qderive.failure;

import org.jspecify.annotations.NullMarked;
