package org.qderive.family.queue;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Matrix;
import org.qderive.model.file.Node;
import org.qderive.model.reading.ModelReader;

/** Rates that may use the level: each at one level, and all of them at high levels. */
public final class LevelRates<T> {
    private final ModelReader<T> reading;
    private final String level;
    private final Germs<T> germs;
    private final Map<String, Expr> parsed = new HashMap<>();

    /** @param level the name of the level */
    public LevelRates(ModelReader<T> reading, String level) {
        this.reading = reading;
        this.level = level;
        germs = new Germs<>(reading.domain());
    }

    public ModelReader<T> reading() {
        return reading;
    }

    Germs<T> germs() {
        return germs;
    }

    Expr expression(Node node) {
        Text text = node.scalar("a rate");
        return parsed.computeIfAbsent(
                text.content(), content -> reading.parameters().number(text));
    }

    public boolean varies(Node node) {
        boolean varies = expression(node).freeNames().contains(level);
        if (varies && reading.declares(level)) {
            throw node.text()
                    .error("in a rate " + level
                            + " is the level, but it is a parameter too. Give the parameter another name");
        }
        return varies;
    }

    /** A rate that is kept as an expression. Its names are looked up, so that its symbols are known to be the model's. */
    public Expr written(Node node) {
        if (!varies(node)) {
            reading.rate(node);
        }
        expression(node).freeNames().stream()
                .filter(name -> !name.equals(level))
                .forEach(reading.parameters()::apply);
        return expression(node);
    }

    T number(Node node, long at) {
        return node.text()
                .blame(
                        () -> ", at level " + at,
                        () -> reading.evaluator()
                                .with(level, reading.domain().of(at))
                                .value(expression(node)));
    }

    T rate(Node node, long at) {
        return reading.checkRate(number(node, at), node.text(), () -> " at level " + at);
    }

    /** The rate at high levels. Its sign is settled too, so that no negative rate can lie beyond the levels that are read. */
    Germ<T> eventually(Node node) {
        return node.text().blame(() -> "", () -> {
            Germ<T> rate = reading.evaluator(germs).with(level, germs.level()).value(expression(node));
            germs.sign(rate);
            if (germs.from().isEmpty()) {
                throw new UndecidedException(
                        "no level was found from which this rate keeps one form. If that depends on a symbol, give it a value with --set NAME=VALUE");
            }
            return rate;
        });
    }

    public Block fixed(Matrix<T> rates) {
        return new Block(rates, Map.of());
    }

    public Block diagonal(List<Node> entries) {
        return block(entries.size(), entries.size(), (i, j) -> i == j ? Optional.of(entries.get(i)) : Optional.empty());
    }

    /** A block with zeros wherever there is no entry. */
    Block block(int height, int width, Matrix.Entries<Optional<Node>> entries) {
        Map<List<Integer>, Node> varying = new LinkedHashMap<>();
        T zero = reading.domain().zero();
        return new Block(
                Matrix.of(
                        reading.domain(),
                        height,
                        width,
                        (i, j) -> entries.at(i, j)
                                .map(node -> {
                                    if (!varies(node)) {
                                        return reading.rate(node);
                                    }
                                    varying.put(List.of(i, j), node);
                                    return zero;
                                })
                                .orElse(zero)),
                varying);
    }

    /** A matrix of rates, of which some may use the level. */
    final class Block {
        private final Matrix<T> fixed;
        private final Map<List<Integer>, Node> varying;

        private Block(Matrix<T> fixed, Map<List<Integer>, Node> varying) {
            this.fixed = fixed;
            this.varying = varying;
        }

        public boolean varies() {
            return !varying.isEmpty();
        }

        Matrix<T> at(long customers) {
            return varies() ? filled(fixed, node -> rate(node, customers)) : fixed;
        }

        /** Whether every entry is zero at a level, which need not be one at which the entries are rates. */
        boolean isZeroAt(long customers) {
            try {
                return filled(fixed, node -> number(node, customers)).isZero();
            } catch (BadInputException noValue) {
                return false;
            }
        }

        Matrix<Germ<T>> eventual() {
            Map<T, Germ<T>> constants = new HashMap<>();
            return filled(
                    fixed.map(germs, rate -> constants.computeIfAbsent(rate, germs::constant)),
                    LevelRates.this::eventually);
        }

        private <S> Matrix<S> filled(Matrix<S> others, Function<Node, S> rate) {
            return Matrix.of(
                    others.field(),
                    others.height(),
                    others.width(),
                    (i, j) -> Optional.ofNullable(varying.get(List.of(i, j)))
                            .map(rate)
                            .orElseGet(() -> others.get(i, j)));
        }
    }
}
