package org.qderive.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Text;
import org.qderive.failure.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Node}s from the YAML parser's events, within limits on depth and on what aliases may multiply. */
final class Yaml {
    private static final int DEPTH_LIMIT = 20;
    private static final int NODE_LIMIT = 4_000_000;

    private record Anchored(Node node, int size) {}

    /** A comment or a quoted text, which is passed over; or else the place after a key where a pasted matrix may start. */
    private static final Pattern VALUE =
            Pattern.compile("(?<!\\S)#.*+|\"[^\"\n]*+\"|(?<=[\\s\\[{,])'[^'\n]*+'|:(\\s++)(?=[\\[{$\\\\])");

    /** Stands in for a pasted matrix, before its number. It is a character for private use. */
    private static final String STAND_IN = "\uE000";

    private final String origin;
    private final Map<String, String> pasted = new HashMap<>();
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Set<Node> quoted = Collections.newSetFromMap(new IdentityHashMap<>());
    private int nodes;

    private Yaml(String text, String origin) {
        this.origin = origin;
        // The parser copies its buffer whenever a scalar outgrows it.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1024, text.length() / 4))
                .build();
        events = new Parse(settings)
                .parseString(withStandIns(Typing.plain(text)))
                .iterator();
    }

    /** Takes the pasted matrices out of a text, since YAML would misread them. */
    private String withStandIns(String text) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        Matcher value = VALUE.matcher(text);
        for (int from = 0; value.find(from); from = Math.max(copied, value.end())) {
            OptionalInt end = value.group(1) == null ? OptionalInt.empty() : PastedMatrix.end(text, value.end());
            if (end.isPresent()) {
                String matrix = text.substring(value.end(), end.getAsInt());
                String standIn = STAND_IN + pasted.size();
                pasted.put(standIn, matrix);
                out.append(text, copied, value.start())
                        .append(": ")
                        .append(standIn)
                        .append((value.group(1) + matrix).replaceAll("[^\n]", ""));
                copied = end.getAsInt() + (text.startsWith(";", end.getAsInt()) ? 1 : 0);
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    static Node parse(String text, String origin) {
        try {
            return new Yaml(text, origin).document();
        } catch (MarkedYamlEngineException failure) {
            String context =
                    failure.getContext() == null || failure.getContext().isBlank() ? "" : " " + failure.getContext();
            throw at(failure.getProblemMark(), origin, "", 0)
                    .error(
                            "this is not valid YAML: " + failure.getProblem() + context
                                    + ". Check the brackets and the indentation, and put quotes around a value with ': ', '#' or '{' in it");
        } catch (YamlEngineException failure) {
            throw new BadInputException("this is not valid YAML: " + failure.getMessage()).at(origin);
        }
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            throw new BadInputException("the model is empty. It needs at least a 'kind'").at(origin);
        }
        Node root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw place(after).error("a second YAML document starts here. Keep one model in a file");
        }
        return root;
    }

    private Node node(Event event, int depth) {
        Text place = place(event);
        if (depth > DEPTH_LIMIT) {
            throw place.error("lists are nested deeper than the limit of " + DEPTH_LIMIT);
        }
        int before = nodes++;
        if (event instanceof AliasEvent alias) {
            return aliased(alias.getAlias().getValue(), place);
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            Text text = at(event.getStartMark(), origin, restored(scalar.getValue()), scalar.isPlain() ? 0 : 1);
            node = PastedMatrix.read(text).orElseGet(() -> new Node.Scalar(text));
            if (!scalar.isPlain()) {
                quoted.add(node);
            }
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node.Sequence(place, rejoin(children(depth)));
        } else {
            node = new Node.Mapping(place, entries(rejoin(children(depth))));
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private String restored(String scalar) {
        return scalar.contains(STAND_IN)
                ? Pattern.compile(STAND_IN + "[0-9]+")
                        .matcher(scalar)
                        .replaceAll(standIn ->
                                Matcher.quoteReplacement(pasted.getOrDefault(standIn.group(), standIn.group())))
                : scalar;
    }

    private Node aliased(String name, Text place) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw place.error("the alias *" + name + " has no anchor &" + name + " before it");
        }
        nodes += anchored.size;
        if (nodes > NODE_LIMIT) {
            throw place.error(
                    "with its aliases written out, the model has more than the limit of " + NODE_LIMIT + " entries");
        }
        return anchored.node;
    }

    private List<Node> children(int depth) {
        List<Node> children = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            children.add(node(event, depth + 1));
        }
        return children;
    }

    /**
     * YAML splits {@code [min(m, 2), 1]} at every comma, and in a mapping gives the stray half an empty value. This
     * joins the halves again. What stands between quotes is whole already.
     */
    private List<Node> rejoin(List<Node> pieces) {
        List<Node> joined = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Node piece = pieces.get(i);
            long open = quoted.contains(piece) ? 0 : openBrackets(piece);
            if (open > 0) {
                StringJoiner whole = new StringJoiner(", ").add(piece.text().content());
                int last = i;
                while (open > 0
                        && last + 1 < pieces.size()
                        && pieces.get(last + 1) instanceof Node.Scalar next
                        && !quoted.contains(next)
                        && next.text().line() == piece.text().line()) {
                    open += openBrackets(pieces.get(++last));
                    whole = isEmpty(next) ? whole : whole.add(next.text().content());
                }
                if (open == 0) {
                    piece = new Node.Scalar(piece.text().withContent(whole.toString()));
                    i = last + 1 < pieces.size() && isEmpty(pieces.get(last + 1)) ? last + 1 : last;
                }
            }
            joined.add(piece);
        }
        return List.copyOf(joined);
    }

    private static boolean isEmpty(Node node) {
        return node instanceof Node.Scalar && node.text().content().isEmpty();
    }

    private static long openBrackets(Node node) {
        String content = node.text().content();
        return content.indexOf('(') < 0 && content.indexOf(')') < 0
                ? 0
                : content.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }

    private static List<Node.Entry> entries(List<Node> pieces) {
        if (pieces.size() % 2 != 0) {
            throw pieces.get(0).text().error("the brackets in these keys and values do not match");
        }
        return Vectors.of(
                pieces.size() / 2, i -> new Node.Entry(pieces.get(2 * i).scalar("a key"), pieces.get(2 * i + 1)));
    }

    private Text place(Event event) {
        return at(event.getStartMark(), origin, "", 0);
    }

    private static Text at(Optional<Mark> mark, String origin, String content, int indent) {
        return mark.map(at -> new Text(content, origin, at.getLine() + 1, at.getColumn() + 1 + indent))
                .orElse(new Text(content, origin, 0, 1));
    }
}
