/**
 * Replays a certificate. It reads the model with the model reader, takes the definitions of the quantities from their
 * table, and proves every bound itself, in interval arithmetic on exact decimal fractions. It searches for nothing and
 * uses no solver. docs/certificates.md is its specification.
 */
@NullMarked
package org.qderive.verifier;

import org.jspecify.annotations.NullMarked;
