package org.qderive.family.queue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;

/** A quasi-birth-and-death process, given by its blocks. */
public final class QbdKind implements Kind {
    private static final List<String> BLOCKS = List.of("up", "local", "down");
    private static final String EXAMPLE = "[[1, 0], [0, 2]]";

    @Override
    public String name() {
        return "qbd";
    }

    @Override
    public List<String> keys() {
        return List.of("phases", "up", "local", "down", "boundary", "servers", "capacity", Discipline.KEY);
    }

    @Override
    public Optional<String> level() {
        return Optional.of(QueueKeys.LEVEL);
    }

    @Override
    public <T> QueueModel<T> read(Fields fields, ModelReader<T> reading) {
        BLOCKS.forEach(block -> fields.required(block, EXAMPLE));
        Labels phases = QueueKeys.phases(fields, BLOCKS, reading);
        List<Fields> boundary = Vectors.map(
                fields.optional("boundary")
                        .map(node -> node.sequence("a list of levels, each with the blocks that differ there"))
                        .orElse(List.of()),
                node -> new Fields(node, "the blocks that differ at this level, or {} if none does").allowing(BLOCKS));
        boundary.stream()
                .limit(1)
                .flatMap(level -> level.optional("down").stream())
                .forEach(down -> {
                    throw down.text()
                            .error(
                                    "level 0 has no level below it. Remove this 'down'; the block that leads to level 0 belongs to level 1");
                });
        Reader<T> reader = new Reader<>(fields, boundary, phases.size(), new LevelRates<>(reading, QueueKeys.LEVEL));
        // The level after the last written one gets a row of its own, so that it is checked to fit that one.
        List<WrittenLevels.Row<T>> first = Vectors.of(boundary.isEmpty() ? 0 : boundary.size() + 1, reader::row);
        Generator<T> generator = new WrittenLevels<>(reader.rates, first, reader.row(boundary.size() + 1))
                .generator(QueueKeys.capacity(fields, reading));
        int widest = IntStream.rangeClosed(0, boundary.size())
                .map(reader::size)
                .max()
                .orElseThrow();
        return new QueueModel<>(
                phases.extendedTo(widest), QueueKeys.servers(fields, reading), generator, new QueueModel.InBlocks());
    }

    private record Reader<T>(Fields common, List<Fields> boundary, int phases, LevelRates<T> rates) {
        Optional<Node> own(int level, String block) {
            return level >= 0 && level < boundary.size() ? boundary.get(level).optional(block) : Optional.empty();
        }

        /** A level has as many states as its own blocks have rows. */
        int size(int level) {
            Optional<Node> block = Stream.of("local", "up", "down")
                    .flatMap(name -> own(level, name).stream())
                    .findFirst();
            int size = block.map(node ->
                            node instanceof Node.Sequence rows ? rows.items().size() : 1)
                    .orElse(phases);
            if (size < 1 || size > Generator.PHASE_LIMIT) {
                throw block.orElseThrow()
                        .text()
                        .error("a level has from 1 state up to the limit of " + Generator.PHASE_LIMIT
                                + ", but this block has " + size + " rows");
            }
            return size;
        }

        WrittenLevels.Row<T> row(int level) {
            List<List<Node>> local = cells(level, "local", level);
            LevelRates<T>.Block within = rates.block(
                    local.size(),
                    local.size(),
                    (i, j) ->
                            i == j ? Optional.empty() : Optional.of(local.get(i).get(j)));
            boolean checked = level >= boundary.size() || own(level, "local").isPresent();
            return new WrittenLevels.Row<>(
                    block(level, "up", level + 1),
                    within,
                    level == 0 ? within : block(level, "down", level - 1),
                    checked ? local : List.of());
        }

        private LevelRates<T>.Block block(int level, String name, int target) {
            List<List<Node>> cells = cells(level, name, target);
            return rates.block(
                    size(level),
                    size(target),
                    (i, j) -> Optional.of(cells.get(i).get(j)));
        }

        private List<List<Node>> cells(int level, String name, int target) {
            int height = size(level);
            int width = size(target);
            if (own(level, name).isEmpty() && (height != phases || width != phases)) {
                throw common.required("boundary", "[]")
                        .text()
                        .error("level " + level + " needs its own '" + name + "' block, " + height + " by " + width
                                + ", because level " + (height == phases ? target : level) + " does not have the usual "
                                + phases + " phases. Add it under 'boundary'");
            }
            return own(level, name)
                    .map(node -> Vectors.map(
                            Lists.entries(node, height, "a row for each state of level " + level),
                            row -> Lists.entries(row, width, "one for each state of level " + target)))
                    .orElseGet(() -> Lists.cells(common.required(name, EXAMPLE), phases, phases, QueueKeys.PHASE));
        }
    }
}
