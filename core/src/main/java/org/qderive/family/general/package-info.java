/** Queues with times of general distributions, other than the plain M/G/1 queue. */
@NullMarked
package org.qderive.family.general;

import org.jspecify.annotations.NullMarked;
