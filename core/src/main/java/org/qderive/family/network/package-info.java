/** Jackson networks, open and closed. Both have a product form, in which each node has the weights of a birth–death process. */
@NullMarked
package org.qderive.family.network;

import org.jspecify.annotations.NullMarked;
