package org.qderive.family.population;

import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.QuantityTable;

/** What a solver knows of a population at any time. Types are counted from 0. */
public interface Census<T> {
    /** The distribution of a count at one time. */
    interface Distribution<T> {
        T probability(T count);

        T generating(T z);
    }

    T mean(int type, T time);

    T covariance(int type, int other, T time);

    /** The distribution of the count, if there is one type. */
    Distribution<T> distribution(T time);

    /** The probability that the count is ever 0, if there is one type. */
    T extinction();

    static <T> QuantityTable<Census<T>, T> table() {
        QuantityTable<Census<T>, T> table = new QuantityTable<>();
        table.add(
                Signature.of("mean(i,t)", "the mean count of type i at time t").written("m", 1),
                (census, call) -> census.mean(call.state(0), call.time(1)));
        table.add(
                Signature.of("variance(i,t)", "its variance").written("V", 1),
                (census, call) -> census.covariance(call.state(0), call.state(0), call.time(1)));
        table.add(
                Signature.of("covariance(i,j,t)", "the covariance of two counts")
                        .written("C", 2),
                (census, call) -> census.covariance(call.state(0), call.state(1), call.time(2)));
        table.add(
                Signature.of("p(k,t)", "for one type, the probability of the count k at time t")
                        .written("p", 1),
                (census, call) -> {
                    T count = call.number(0);
                    if (!call.domain().isWhole(count)) {
                        throw new BadInputException("a count is a whole number, not "
                                + call.domain().describe(count));
                    }
                    return census.distribution(call.time(1)).probability(count);
                });
        table.add(
                "G(z,t)",
                "for one type, the generating function of the count at time t",
                (census, call) -> census.distribution(call.time(1)).generating(call.number(0)));
        table.add("extinction", "for one type, the probability of dying out", (census, call) -> census.extinction());
        return table;
    }
}
