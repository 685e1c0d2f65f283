/**
 * What the derivations and diagrams of all models share. They tell what a solver found, and compute nothing of their
 * own.
 */
@NullMarked
package org.qderive.exposition;

import org.jspecify.annotations.NullMarked;
