/** The structures of a model's transition system, each found when a method first asks for it. */
@NullMarked
package org.qderive.view;

import org.jspecify.annotations.NullMarked;
