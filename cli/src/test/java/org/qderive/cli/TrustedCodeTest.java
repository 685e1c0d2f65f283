package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The verifier may reach what the manual says that it trusts, and nothing else. */
class TrustedCodeTest {
    private static final String ROOT = "org.qderive.";

    @Test
    void theVerifierReachesOnlyWhatTheManualLists() throws IOException {
        Set<String> listed = listed();
        Set<String> reached = reached();
        assertThat(reached)
                .allMatch(name -> listed.stream().anyMatch(entry -> covers(entry, name)), "is listed as trusted");
        assertThat(listed).allMatch(entry -> reached.stream().anyMatch(name -> covers(entry, name)), "is reached");
    }

    /** An entry is one class, or a package with all that lies below it. */
    private static boolean covers(String entry, String name) {
        return name.equals(entry) || name.startsWith(entry + ".");
    }

    /** A row of the table names packages, or one package and some of its classes. */
    private static Set<String> listed() throws IOException {
        String section = Files.readString(Path.of("../docs/certificates.md"))
                .split("## What is trusted\n", 2)[1]
                .split("\n## ", 2)[0];
        Set<String> entries = new TreeSet<>();
        section.lines().filter(line -> line.startsWith("| `")).forEach(row -> {
            String[] cells = row.split("\\|", -1);
            Set<String> classes = quoted(cells[2]);
            quoted(cells[1]).forEach(place -> {
                if (classes.isEmpty()) {
                    entries.add(place);
                }
                classes.forEach(name -> entries.add(place + "." + name));
            });
        });
        return entries;
    }

    private static Set<String> quoted(String cell) {
        return new TreeSet<>(Pattern.compile("`([^`]+)`")
                .matcher(cell)
                .results()
                .map(found -> found.group(1))
                .toList());
    }

    private static Set<String> reached() {
        Deque<JavaClass> open = new ArrayDeque<>();
        ArchitectureTest.CLASSES.getPackage(ROOT + "verifier").getClasses().forEach(open::add);
        Set<JavaClass> seen = new HashSet<>(open);
        Set<String> names = new TreeSet<>();
        while (!open.isEmpty()) {
            JavaClass type = open.remove();
            if (type.getName().startsWith(ROOT)) {
                names.add(ArchitectureTest.outermost(type).getName().substring(ROOT.length()));
                type.getDirectDependenciesFromSelf().stream()
                        .map(use -> use.getTargetClass().getBaseComponentType())
                        .filter(seen::add)
                        .forEach(open::add);
            } else if (!type.isPrimitive() && !type.getName().startsWith("java.")) {
                names.add(type.getName());
            }
        }
        return names;
    }
}
