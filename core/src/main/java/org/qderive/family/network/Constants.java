package org.qderive.family.network;

/** The weights of the nodes of a closed network, and the sums of their products over the ways to place some jobs. */
public interface Constants<T> {
    /** The factor by which the weight of a node grows with its last job. */
    interface Steps<T> {
        T at(int node, T jobs);
    }

    T weight(int node, T jobs);

    /** G for so many jobs, up to the population. */
    T total(T jobs);

    /** The same without one node. */
    T without(int node, T jobs);
}
