package org.qderive.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qderive.failure.BadInputException;

/** Writes files whole or not at all. */
final class OutputFiles {
    private OutputFiles() {}

    /** Checks that no output is the input, or another output. */
    static void requireDistinct(List<String> inputs, List<Path> files) {
        Set<Path> taken = new HashSet<>();
        inputs.stream().filter(name -> !files.isEmpty()).forEach(name -> taken.add(resolved(Path.of(name))));
        for (Path file : files) {
            if (!taken.add(resolved(file))) {
                throw new BadInputException(
                                "writing here would overwrite the input or another output. Choose another path")
                        .at(file.toString());
            }
        }
    }

    private static Path resolved(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return file.toAbsolutePath().normalize();
        }
    }

    /** Writes every file under a temporary name beside it, and renames them only when all are written. */
    static void write(Map<Path, byte[]> contents) {
        Map<Path, Path> staged = new LinkedHashMap<>();
        Path current = Path.of("");
        try {
            for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
                current = file.getKey();
                if (Files.exists(current) && !Files.isRegularFile(current)) {
                    Files.write(current, file.getValue()); // a device or a pipe, which cannot be renamed over
                    continue;
                }
                Path target = Files.exists(current) ? current.toRealPath() : current.toAbsolutePath();
                Path temporary = target.resolveSibling("." + target.getFileName() + "."
                        + ProcessHandle.current().pid() + ".tmp");
                temporary.toFile().deleteOnExit();
                staged.put(target, temporary);
                Files.write(temporary, file.getValue());
            }
            for (Map.Entry<Path, Path> file : staged.entrySet()) {
                current = file.getKey();
                Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            staged.values().forEach(temporary -> temporary.toFile().delete());
            String cause = failure instanceof NoSuchFileException
                    ? "its folder does not exist"
                    : failure instanceof AccessDeniedException
                            ? "permission is denied"
                            : String.valueOf(failure.getMessage());
            throw new BadInputException("the file cannot be written: " + cause + ". Choose another path")
                    .at(current.toString());
        }
    }
}
