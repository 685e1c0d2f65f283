package org.qderive.view;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.work.OutOfAllowanceException;

/** One structure that a model may have. It is sought once, and if the model lacks it the reason is kept. */
public final class View<V> {
    private final boolean given;
    private final Supplier<V> search;
    private @Nullable V structure;
    private @Nullable String obstacle;

    private View(boolean given, Supplier<V> search) {
        this.given = given;
        this.search = search;
    }

    /** The structure that reading the model has worked out. */
    static <V> View<V> given(V structure) {
        return new View<>(true, () -> structure);
    }

    /** @param search throws a failure whose message says why there is no such structure */
    static <V> View<V> sought(Supplier<V> search) {
        return new View<>(false, search);
    }

    static <V> View<V> absent(String reason) {
        return sought(() -> {
            throw new UndecidedException(reason);
        });
    }

    /** Whether the structure costs nothing, because reading the model has worked it out. */
    public boolean isGiven() {
        return given;
    }

    public Optional<V> find() {
        if (structure == null && obstacle == null) {
            try {
                structure = search.get();
            } catch (QderiveException | OutOfAllowanceException lacking) {
                obstacle = lacking.getMessage();
            }
        }
        return Optional.ofNullable(structure);
    }

    /**
     * The structure.
     *
     * @throws UndecidedException with the reason, if the model lacks it
     */
    public V get() {
        return find().orElseThrow(() -> new UndecidedException(requireNonNull(obstacle)));
    }
}
