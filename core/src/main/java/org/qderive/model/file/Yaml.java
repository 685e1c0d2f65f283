package org.qderive.model.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Node}s from the YAML parser's events, within limits on depth and on what aliases may multiply. */
public final class Yaml {
    private static final int DEPTH_LIMIT = 20;
    private static final int NODE_LIMIT = 4_000_000;

    private record Anchored(Node node, int size) {}

    private final String origin;
    private final boolean typed;

    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;

    private Yaml(String text, String origin, boolean typed) {
        this.typed = typed;
        this.origin = origin;
        // The parser copies its buffer whenever a scalar outgrows it.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1024, text.length() / 4))
                .build();
        events = new Parse(settings)
                .parseString(Masking.mask(TextCleanup.plain(text)))
                .iterator();
    }

    /**
     * The nodes of a text.
     *
     * @param typed whether the user wrote it; if not, no place has a line
     */
    public static Node parse(String text, String origin, boolean typed) {
        Indentation.requireAlignedItems(text, origin);
        try {
            return new Yaml(text, origin, typed).document();
        } catch (MarkedYamlEngineException failure) {
            Indentation.requireOneKind(text, origin);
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
        Node root = node(events.next(), 0, false);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw place(after).error("a second YAML document starts here. Keep one model in a file");
        }
        return root;
    }

    private Node node(Event event, int depth, boolean listed) {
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
            Text text = at(
                    event.getStartMark().filter(mark -> typed),
                    origin,
                    Masking.unmask(scalar.getValue(), listed),
                    scalar.isPlain() ? 0 : 1);
            node = PastedMatrix.read(text).orElseGet(() -> new Node.Scalar(text));

        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node.Sequence(place, children((CollectionStartEvent) event, depth));
        } else {
            node = new Node.Mapping(place, entries(children((CollectionStartEvent) event, depth)));
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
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

    private List<Node> children(CollectionStartEvent start, int depth) {
        List<Node> children = new ArrayList<>();
        for (Event event = events.next(); event instanceof NodeEvent; event = events.next()) {
            children.add(node(event, depth + 1, start.isFlow()));
        }
        return children;
    }

    private static List<Node.Entry> entries(List<Node> pieces) {
        return Vectors.of(
                pieces.size() / 2, i -> new Node.Entry(pieces.get(2 * i).scalar("a key"), pieces.get(2 * i + 1)));
    }

    private Text place(Event event) {
        return at(event.getStartMark().filter(mark -> typed), origin, "", 0);
    }

    private static Text at(Optional<Mark> mark, String origin, String content, int indent) {
        return mark.map(at -> new Text(content, origin, at.getLine() + 1, at.getColumn() + 1 + indent))
                .orElse(new Text(content, origin, 0, 1));
    }
}
