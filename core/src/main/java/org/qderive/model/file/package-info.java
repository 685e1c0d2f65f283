/**
 * The text of a model file, from YAML to a tree of nodes that know their places. Nothing here knows what a key means.
 */
@NullMarked
package org.qderive.model.file;

import org.jspecify.annotations.NullMarked;
