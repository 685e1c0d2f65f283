/** Jackson networks, by their product form. */
@NullMarked
package org.qderive.theory.network;

import org.jspecify.annotations.NullMarked;
