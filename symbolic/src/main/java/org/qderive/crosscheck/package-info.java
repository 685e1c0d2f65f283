/** Holds each formula against the model solved afresh with numbers. */
@NullMarked
package org.qderive.crosscheck;

import org.jspecify.annotations.NullMarked;
