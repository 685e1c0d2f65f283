package org.qderive.cli;

import java.io.File;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.qderive.family.Kendall;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. */
public final class Main {
    /** The commands, by name. A run declares the options of only the one that it needs. */
    private static final List<Map.Entry<String, Supplier<Command>>> COMMANDS = List.of(
            Map.entry("derive", DeriveCommand::new),
            Map.entry("solve", SolveCommand::new),
            Map.entry("check", CheckCommand::new),
            Map.entry("verify", VerifyCommand::new),
            Map.entry("table", TableCommand::new),
            Map.entry("diagram", DiagramCommand::new),
            Map.entry("serve", ServeCommand::new),
            Map.entry("quantities", QuantitiesCommand::new),
            Map.entry("example", ExampleCommand::new),
            Map.entry("completion", CompletionCommand::new));

    private Main() {}

    public static void main(String[] arguments) {
        // Each of these would have picocli search the jar for classes that are not there, or load some that are not
        // needed.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("java.awt.headless", "true");
        System.exit(run(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8)),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... typed) {
        String[] arguments = meant(List.of(typed)).toArray(String[]::new);
        int exitCode = commandLine(arguments.length > 0 ? arguments[0] : "")
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::misused)
                .execute(arguments);
        out.flush();
        err.flush();
        return exitCode;
    }

    /** A model where the command belongs is solved, and {@code help} is the option of that name. */
    private static List<String> meant(List<String> typed) {
        if (typed.isEmpty()) {
            return typed;
        }
        if (typed.get(0).equals("help")) {
            return Vectors.concat(typed.subList(1, typed.size()), List.of("--help"));
        }
        return isModel(typed.get(0)) ? Vectors.concat(List.of("solve"), typed) : typed;
    }

    private static boolean isModel(String word) {
        return !word.startsWith("-")
                && !names().contains(word)
                && (Kendall.resembles(word) || word.contains(".") || new File(word).isFile());
    }

    private static List<String> names() {
        return Vectors.map(COMMANDS, Map.Entry::getKey);
    }

    /** The command line with one command; with all of them, if there is none of that name. */
    static CommandLine commandLine(String name) {
        boolean known = names().contains(name);
        CommandLine line = new CommandLine(program());
        for (Map.Entry<String, Supplier<Command>> command : COMMANDS) {
            if (!known || command.getKey().equals(name)) {
                line.addSubcommand(
                        command.getKey(), command.getValue().get().usage.spec());
            }
        }
        return line;
    }

    private static CommandSpec program() {
        CommandSpec program = CommandSpec.create()
                .name("qderive")
                .version("qderive "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"))
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .scopeType(ScopeType.INHERIT)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
        program.usageMessage()
                .description("Exact derivations and proved digits for Markov chains and queues.")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  qderive serve",
                        "  qderive example two-phase > queue.yaml",
                        "  qderive derive queue.yaml --format html --output queue.html",
                        "  qderive solve M/M/c L delay",
                        "  qderive check M/M/1 'L = lambda/(mu - lambda)'",
                        "%nExit codes: 0 done, 1 refuted, 2 bad input, 3 no such result, 4 undecided.");
        return program;
    }

    private static int misused(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        boolean json = String.join(" ", arguments).toLowerCase(Locale.ROOT).matches("(?s).*--format[ =]json\\b.*");
        if (arguments.length == 0) {
            command.usage(command.getErr());
            return Status.BAD_INPUT.exitCode;
        }
        String message = command.getParent() == null && !arguments[0].startsWith("-") && !names().contains(arguments[0])
                ? "there is no command " + Text.quote(arguments[0]) + ". " + Suggestions.among(arguments[0], names())
                        + " See 'qderive --help'"
                : failure.getMessage() + ". See '" + command.getCommandSpec().qualifiedName() + " --help'"
                        + (failure instanceof CommandLine.UnmatchedArgumentException && command.getParent() != null
                                ? ", and put -- before an expression that starts with a minus"
                                : "");
        return fail(Status.BAD_INPUT, message, json, command.getOut(), command.getErr());
    }

    static int fail(Status status, String message, boolean json, PrintWriter out, PrintWriter err) {
        String sentence = Json.sentence(message);
        err.println("qderive: " + TextPrinter.plain(sentence));
        if (json) {
            Map<String, Object> failure = Json.envelope(status.word);
            failure.put("message", sentence);
            out.print(Json.print(failure));
        }
        return status.exitCode;
    }
}
