package org.qderive.study;

/** How a customer's times follow from the steady state. A derivation says so in the words that go with it. */
public enum Service {
    /** From the chain of one customer's rank. */
    TAGGED_CUSTOMER,
    /** From the level that the customer finds. */
    LEVELS,
    /** From the transform of Pollaczek and Khinchine. */
    TRANSFORM,
    /** From the customers that a departure leaves behind. */
    LEFT_BEHIND,
    /** The time is the service itself. */
    ALONE,
    /** From the nodes that a job passes. */
    NODES
}
