/**
 * The command line: arguments, output and exit codes. There is no mathematics here.
 */
@NullMarked
package org.qderive.cli;

import org.jspecify.annotations.NullMarked;
