/** Queues with times of general laws, other than the plain M/G/1 queue. */
@NullMarked
package org.qderive.family.general;

import org.jspecify.annotations.NullMarked;
