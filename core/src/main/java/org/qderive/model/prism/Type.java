package org.qderive.model.prism;

/** The types of the PRISM language. */
enum Type {
    BOOL("a bool"),
    INT("an int"),
    DOUBLE("a double");

    private final String noun;

    Type(String noun) {
        this.noun = noun;
    }

    /** Whether a value of another type may stand where this one is wanted. */
    boolean admits(Type other) {
        return other == this || (this == DOUBLE && other == INT);
    }

    /** The type of a sum or a product of numbers of this type and another. */
    Type join(Type other) {
        return admits(other) ? this : other;
    }

    /** The type in a sentence, as in "an int". */
    String noun() {
        return noun;
    }
}
