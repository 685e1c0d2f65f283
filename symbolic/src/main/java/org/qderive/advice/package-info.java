/** Warnings where an answer rests on a convention that the model does not seem to follow. */
@NullMarked
package org.qderive.advice;

import org.jspecify.annotations.NullMarked;
