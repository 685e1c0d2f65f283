/**
 * Model files: their YAML, the keys that every kind of model shares, and the reading of rates, vectors and generators
 * with errors that name their place. Reading is generic in the domain, so that one reader gives numbers to the
 * certified solvers and formulas to the symbolic ones.
 */
@NullMarked
package org.qderive.model;

import org.jspecify.annotations.NullMarked;
