package org.qderive.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command's help and arguments to picocli. Each declaration returns a way to read the value once the line is parsed.
 * Annotations would say the same, but reading them takes as long as starting the JVM.
 */
record Usage(CommandSpec spec) {
    static Usage of(Object command) {
        return new Usage(CommandSpec.wrapWithoutInspection(command));
    }

    Usage describe(String... lines) {
        spec.usageMessage().description(lines);
        return this;
    }

    Usage examples(String... lines) {
        spec.usageMessage()
                .footerHeading(lines.length == 1 ? "%nExample:%n" : "%nExamples:%n")
                .footer(Arrays.stream(lines).map(line -> "  " + line).toArray(String[]::new));
        return this;
    }

    BooleanSupplier flag(String description, String... names) {
        OptionSpec flag = add(OptionSpec.builder(names).type(boolean.class).description(description));
        return () -> Boolean.TRUE.equals(flag.getValue());
    }

    /** An option with a value. Its names are separated by spaces. */
    <T> Supplier<Optional<T>> option(String names, String label, Class<T> type, String description) {
        OptionSpec option = add(OptionSpec.builder(names.split(" ", -1))
                .paramLabel(label)
                .type(type)
                .description(description));
        return () -> Optional.ofNullable(option.getValue()).map(type::cast);
    }

    /** An option that may be given several times. */
    Supplier<List<String>> repeated(String name, String label, boolean required, String description) {
        return all(add(OptionSpec.builder(name)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .required(required)
                .description(description)));
    }

    /** The first argument, which must be there. */
    Supplier<String> subject(String label, String description) {
        PositionalParamSpec subject =
                add(positional("0", "1", label, description).type(String.class));
        return subject::getValue;
    }

    /** The first argument, if there is one. */
    Supplier<Optional<String>> choice(String label, Iterable<String> candidates, String description) {
        PositionalParamSpec choice = add(
                positional("0", "0..1", label, description).type(String.class).completionCandidates(candidates));
        return () -> Optional.ofNullable(choice.getValue());
    }

    /** The arguments after the first. */
    Supplier<List<String>> rest(String label, boolean required, String description) {
        return all(add(positional("1..*", required ? "1..*" : "0..1", label, description)
                .type(List.class)
                .auxiliaryTypes(String.class)));
    }

    private static PositionalParamSpec.Builder positional(
            String index, String arity, String label, String description) {
        return PositionalParamSpec.builder()
                .index(index)
                .arity(arity)
                .required(!arity.startsWith("0"))
                .paramLabel(label)
                .description(description);
    }

    private static Supplier<List<String>> all(ArgSpec argument) {
        return () -> Objects.requireNonNullElse(argument.<List<String>>getValue(), List.of());
    }

    private OptionSpec add(OptionSpec.Builder builder) {
        OptionSpec option = builder.build();
        spec.addOption(option);
        return option;
    }

    private PositionalParamSpec add(PositionalParamSpec.Builder builder) {
        PositionalParamSpec parameter = builder.build();
        spec.addPositional(parameter);
        return parameter;
    }
}
