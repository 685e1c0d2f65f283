package org.qderive.consistency;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.qderive.Qderive;
import org.qderive.independent.Agreement;

/**
 * A queue in rules, put together from parts. Its rates are few and small, so that some are equal and some queues are unstable.
 *
 * @param values of the symbols, among them the size K of a finite capacity
 */
record RandomQueue(Server server, Room room, int batch, int servers, Map<String, String> values) {
    private static final Pattern NAME = Pattern.compile("\\b(n|j|K|lambda|mu|theta)\\b");

    /** Where j is 0 the server rests. C stands for the number of servers. */
    enum Server {
        RELIABLE("min(n, C)", "{rate: 'min(n, C)*mu', set: {n: n - 1}}"),
        SET_UP(
                "j*min(n, C)",
                "{rate: 'j*min(n, C)*mu', set: {n: n - 1, j: 'min(n - 1, 1)'}}; {rate: theta, when: n > 0, set: {j: j + 1}}"),
        THRESHOLD(
                "j*min(n, C)",
                "{rate: 'j*min(n, C)*mu', set: {n: n - 1, j: 'min(n - 1, 1)'}}; {rate: theta, when: n > 1, set: {j: j + 1}}"),
        BREAKDOWNS(
                "min(n, C)",
                "{rate: 'j*min(n, C)*mu', set: {n: n - 1}}; {rate: theta, set: {j: j + 1}}; {rate: 1/2, set: {j: j - 1}}"),
        TWO_SPEEDS("min(n, C)", "{rate: '(1 + j)*min(n, C)*mu', set: {n: n - 1}}; {rate: theta, set: {j: 1 - j}}");

        final String serving;
        final String rules;

        Server(String serving, String rules) {
            this.serving = serving;
            this.rules = rules;
        }
    }

    enum Room {
        ENDLESS,
        CAPACITY,
        RANGE
    }

    static RandomQueue of(Random random) {
        Server server = any(random, List.of(Server.values()));
        Room room = any(random, List.of(Room.values()));
        Map<String, String> values = new TreeMap<>(
                Map.of("lambda", any(random, List.of("1/4", "1/2", "1")), "mu", any(random, List.of("1", "2", "3"))));
        if (server != Server.RELIABLE) {
            values.put("theta", any(random, List.of("1", "2")));
        }
        if (room != Room.ENDLESS) {
            values.put("K", "" + random.nextInt(2, 5));
        }
        return new RandomQueue(server, room, random.nextInt(4) == 0 ? 2 : 1, random.nextInt(1, 3), values);
    }

    static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The model, with values for all but some of its symbols. */
    Qderive without(Collection<String> symbols) {
        return written(UnaryOperator.identity(), parts -> {}, symbols);
    }

    /** @param order rearranges the variables, and then the rules */
    Qderive written(UnaryOperator<String> spelling, Consumer<List<String>> order, Collection<String> symbols) {
        List<String> variables = new ArrayList<>(List.of(room == Room.RANGE ? "n: 0..K" : "n: 0..inf", "j: 0..1")
                .subList(0, server == Server.RELIABLE ? 1 : 2));
        List<String> rules = new ArrayList<>(List.of(server.rules.split("; ")));
        rules.add("{rate: lambda, set: {n: n + " + batch + "}}");
        order.accept(variables);
        order.accept(rules);
        String text = "{kind: rules, variables: {%s}, transitions: %s, serving: '%s'%s}"
                .formatted(
                        String.join(", ", variables),
                        rules,
                        server.serving,
                        switch (room) {
                            case ENDLESS -> "";
                            case CAPACITY -> ", capacity: K";
                            case RANGE -> ", customers: n";
                        });
        return Agreement.with(
                Qderive.parse(spelling.apply(text.replace("C", "" + servers))),
                values.keySet().stream()
                        .filter(symbol -> !symbols.contains(symbol))
                        .map(symbol -> spelling.apply(symbol) + "=" + values.get(symbol))
                        .toList());
    }

    /** Gives each name another, which may be one that another name had, or one that has a meaning by custom. */
    static UnaryOperator<String> renaming(Random random) {
        List<String> others = new ArrayList<>(List.of("n j m k i x a c K N z t s lambda mu theta nu rho".split(" ")));
        Collections.shuffle(others, random);
        List<String> names = List.of("n", "j", "K", "lambda", "mu", "theta");
        return text -> NAME.matcher(text).replaceAll(name -> others.get(names.indexOf(name.group())));
    }
}
