/** The queue with any distribution of service, by the transform of Pollaczek and Khinchine. */
@NullMarked
package org.qderive.theory.mg1;

import org.jspecify.annotations.NullMarked;
