/**
 * The bridge to Symja, which takes over a second to start and so is loaded only when it is needed. It is given trees,
 * never a user's text, and whatever it returns is a guess for the caller to prove.
 */
@NullMarked
package org.qderive.symja;

import org.jspecify.annotations.NullMarked;
