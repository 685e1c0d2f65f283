package org.qderive.family;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;

/** Kendall's notation, which is a short way to write the text of a model. */
public final class Kendall {
    private static final String LAW = "([A-Z][A-Za-z]{0,2}_?[0-9]*|[md])";
    private static final Pattern NOTATION = Pattern.compile(LAW + "/" + LAW
            + "/([^/\\s-]+|-[^/\\s]+)((?:/[^/\\s]+?)*?)(?:[/-]((?i:fcfs|fifo|lcfs|lifo|lcfs-preemptive|ps)))?");
    private static final Pattern COUNT = Pattern.compile("-?[0-9]+(?:\\.[0-9]+)?|[A-Za-z][0-9]*|(?i:inf)|∞");
    private static final Pattern ERLANG = Pattern.compile("E_?([1-9][0-9]{0,2}|[a-z])");
    private static final String INFINITE = "inf";

    private final String notation;
    private final String arrivals;
    private final String service;
    private final String servers;
    private final String capacity;
    private final String population;
    private final Optional<String> discipline;

    private Kendall(String notation) {
        this.notation = notation;
        Matcher parts = NOTATION.matcher(notation);
        if (!parts.matches()) {
            throw unknown();
        }
        List<String> counts = Stream.of((parts.group(3) + parts.group(4)).split("/", -1))
                .map(count -> count.matches("(?i:inf)|∞") ? INFINITE : count)
                .toList();
        if (counts.size() > 3
                || !counts.stream()
                        .allMatch(count -> COUNT.matcher(count).matches() && !count.equals(BirthDeathModel.LEVEL))) {
            throw unknown();
        }
        arrivals = distribution(parts.group(1));
        service = distribution(parts.group(2));
        servers = counts.get(0);
        capacity = counts.size() > 1 ? counts.get(1) : INFINITE;
        population = counts.size() > 2 ? counts.get(2) : INFINITE;
        discipline = Optional.ofNullable(parts.group(5));
    }

    private static String distribution(String written) {
        return written.length() == 1 || written.equals("GI")
                ? written.substring(0, 1).toUpperCase(Locale.ROOT)
                : written;
    }

    /** Whether a text has the form A/S/c, perhaps with more after it. */
    public static boolean resembles(String text) {
        Matcher parts = NOTATION.matcher(text);
        return parts.matches() && COUNT.matcher(parts.group(3)).matches();
    }

    /** The model. Its times have the means 1/{@code lambda} and 1/{@code mu}, unless they are general. */
    public static Source source(String notation) {
        Kendall queue = new Kendall(notation);
        return new Source(
                queue.body() + "title: The " + notation.replace(INFINITE, "∞") + " queue\n" + queue.load()
                        + queue.discipline
                                .map(order -> "discipline: " + order + "\n")
                                .orElse(""),
                notation,
                List.of());
    }

    /** Whether a text is the one that its name stands for. */
    static boolean wrote(Source source) {
        try {
            return resembles(source.origin()) && source(source.origin()).text().equals(source.text());
        } catch (BadInputException nameOfAFile) {
            return false;
        }
    }

    private String load() {
        String station = Stream.of(
                        arrivals.equals("G") ? "a1" : "",
                        servers.equals("1") || servers.equals(INFINITE) ? "" : servers,
                        service.equals("G") ? "" : "mu")
                .filter(factor -> !factor.isEmpty())
                .collect(Collectors.joining("*"));
        String offered = arrivals.equals("G") ? "1" : service.equals("G") ? "lambda*b1" : "lambda";
        return !population.equals(INFINITE)
                ? ""
                : "load: " + offered + (station.isEmpty() ? "" : "/(" + station + ")") + "\n";
    }

    private static Optional<String> stages(String distribution) {
        return distribution.equals("M")
                ? Optional.of("1")
                : Optional.of(ERLANG.matcher(distribution))
                        .filter(Matcher::matches)
                        .map(erlang -> erlang.group(1));
    }

    private String time(String distribution, String rate, String letter) {
        return switch (distribution) {
            case "D" -> "deterministic(1/" + rate + ")";
            case "G" -> "general(" + letter + ")";
            default ->
                stages(distribution)
                        .map(count -> "erlang(" + count + ", " + count + "*" + rate + ")")
                        .orElseThrow(this::unknown);
        };
    }

    private String body() {
        String room = "servers: " + servers + "\n" + (capacity.equals(INFINITE) ? "" : "capacity: " + capacity + "\n");
        if (arrivals.equals("M") && service.equals("M")) {
            return birthDeath();
        }
        if (!population.equals(INFINITE)) {
            throw unknown();
        }
        boolean nobodyWaits = servers.equals(INFINITE) || servers.equals(capacity);
        if (arrivals.equals("M")
                && (servers.equals("1") || nobodyWaits || (service.equals("D") && capacity.equals(INFINITE)))) {
            return "kind: mg1\narrival: lambda\nservice: " + time(service, "mu", "b") + "\n" + room;
        }
        if (service.equals("M") && capacity.equals(INFINITE) && !servers.equals(INFINITE)) {
            return "kind: gm1\ninterarrival: " + time(arrivals, "lambda", "a") + "\nservice: mu\n" + room;
        }
        return inStages() + room;
    }

    private String birthDeath() {
        String busy = servers.equals("1") ? "" : servers.equals(INFINITE) ? "n*" : "min(n, " + servers + ")*";
        List<String> order = Stream.of(servers, capacity, population)
                .filter(count -> !count.equals(INFINITE) && !count.equals("1"))
                .distinct()
                .toList();
        String most = capacity.equals(INFINITE) ? population : capacity;
        return "kind: birth-death\nbirth: " + (population.equals(INFINITE) ? "" : "(" + population + " - n)*")
                + "lambda\ndeath: " + busy + "mu\nservers: " + servers + "\n"
                + (most.equals(INFINITE) ? "" : "capacity: " + most + "\n")
                + (order.size() < 2
                        ? ""
                        : "assume: " + Vectors.of(order.size() - 1, k -> order.get(k) + " <= " + order.get(k + 1))
                                + "\n");
    }

    /** The stage of the next arrival is a, and so many servers are in the stage j as x_j says, or else in the first. */
    private String inStages() {
        Function<String, Integer> number = distribution -> stages(distribution)
                .filter(count -> count.matches("[0-9]+") && servers.matches("[0-9]+"))
                .map(Integer::valueOf)
                .orElseThrow(this::unknown);
        int coming = number.apply(arrivals);
        int going = number.apply(service);
        List<String> later = Vectors.of(going - 1, j -> "x" + (j + 2));
        StringBuilder text = new StringBuilder("kind: rules\nvariables: {n: 0..inf, a: 1.." + coming);
        later.forEach(stage -> text.append(", ").append(stage).append(": 0..").append(servers));
        text.append("}\ntransitions:\n");
        String arriving = "  - {rate: " + coming + "*lambda, ";
        text.append(coming > 1 ? arriving + "set: {a: a + 1}}\n" : "")
                .append(arriving + "when: a == " + coming + ", set: {n: n + 1, a: 1}}\n");
        text.append(
                capacity.equals(INFINITE)
                        ? ""
                        : arriving + "when: a == " + coming + " and n == " + capacity + ", set: {a: 1}}\n");
        for (int j = 1; j <= going; j++) {
            String count = j > 1
                    ? "x" + j
                    : "(min(n, " + servers + ")"
                            + later.stream().map(stage -> " - " + stage).collect(Collectors.joining()) + ")";
            String changes = (j > 1 ? count + ": " + count + " - 1, " : "")
                    + (j < going ? "x" + (j + 1) + ": x" + (j + 1) + " + 1" : "n: n - 1");
            text.append("  - {rate: '" + going + "*mu*" + count + "', set: {" + changes + "}}\n");
        }
        return text.toString();
    }

    private BadInputException unknown() {
        return new BadInputException(
                        "Kendall's notation is read for M/M/c/K/N; for M/S/1/K, M/S/c/c, M/S/inf and M/D/c; for A/M/c; and for two distributions such as M and E3 with servers that are a number."
                                + " Here A and S are D, G or such a distribution, and c, K and N are whole numbers, letters other than n, or inf. Write any other queue as a model file")
                .at(Text.quote(notation));
    }
}
