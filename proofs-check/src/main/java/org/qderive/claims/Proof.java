package org.qderive.claims;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.formula.Proviso;
import org.qderive.math.algebra.Vectors;

/**
 * Why a statement holds.
 *
 * @param provisos it says nothing where one of these fails
 */
public record Proof(Set<Argument> arguments, List<Proviso> provisos) {
    static final Proof OF_NOTHING = new Proof(Set.of(), List.of());

    static Proof by(Argument argument) {
        return new Proof(Set.of(argument), List.of());
    }

    /** The proof of two statements together. */
    Proof and(Proof other) {
        return new Proof(
                Stream.concat(arguments.stream(), other.arguments.stream()).collect(Collectors.toSet()),
                Vectors.concat(provisos, other.provisos));
    }
}
