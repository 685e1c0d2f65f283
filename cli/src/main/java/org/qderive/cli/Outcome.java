package org.qderive.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Everything that a command produced. Nothing is written until it is complete.
 *
 * @param files further files to write, with their contents
 */
record Outcome(Status status, String output, List<String> warnings, Map<Path, String> files) {
    Outcome(Status status, String output, List<String> warnings) {
        this(status, output, warnings, Map.of());
    }
}
