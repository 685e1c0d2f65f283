/**
 * The keys that every kind of model shares, and the reading of rates, vectors and generators with errors that name
 * their place. The reader is generic in the domain, so it gives numbers to the certified solvers and formulas to the
 * symbolic ones.
 */
@NullMarked
package org.qderive.model.reading;

import org.jspecify.annotations.NullMarked;
