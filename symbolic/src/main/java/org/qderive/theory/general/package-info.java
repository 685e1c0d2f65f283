/** Queues with times of general distributions, other than the plain M/G/1 queue: their solver and their derivations. */
@NullMarked
package org.qderive.theory.general;

import org.jspecify.annotations.NullMarked;
