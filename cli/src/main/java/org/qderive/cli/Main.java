package org.qderive.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
        name = "qderive",
        description = "Exact derivations and proved digits for Markov chains and queues.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {DeriveCommand.class, SolveCommand.class, CheckCommand.class, VerifyCommand.class})
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8)),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        int exitCode = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUnmatchedOptionsArePositionalParams(false)
                .setParameterExceptionHandler(Main::misused)
                .execute(arguments);
        out.flush();
        err.flush();
        return exitCode;
    }

    private static int misused(ParameterException failure, String[] arguments) {
        CommandLine command = failure.getCommandLine();
        boolean json = String.join(" ", arguments).toLowerCase(Locale.ROOT).matches("(?s).*--format[ =]json\\b.*");
        String message =
                failure.getMessage() + ". See '" + command.getCommandSpec().qualifiedName() + " --help'"
                        + (failure instanceof CommandLine.UnmatchedArgumentException
                                ? ", and put -- before an expression that starts with a minus"
                                : "");
        return fail(Status.BAD_INPUT, message, json, command.getOut(), command.getErr());
    }

    static int fail(Status status, String message, boolean json, PrintWriter out, PrintWriter err) {
        String sentence =
                message.endsWith(".") || message.endsWith("?") || message.endsWith("…") ? message : message + ".";
        err.println("qderive: " + TextPrinter.plain(sentence));
        if (json) {
            Map<String, Object> failure = Json.envelope(status.word);
            failure.put("message", sentence);
            out.print(Json.print(failure));
        }
        return status.exitCode;
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "qderive "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
