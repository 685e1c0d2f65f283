/**
 * Proves or refutes statements about a model. It sees a model only through its quantities, so it serves every kind.
 */
@NullMarked
package org.qderive.claims;

import org.jspecify.annotations.NullMarked;
