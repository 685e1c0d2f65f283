/**
 * Finds witnesses for numeric results. Nothing here needs to be trusted, since the verifier checks what it finds.
 */
@NullMarked
package org.qderive.certificate;

import org.jspecify.annotations.NullMarked;
