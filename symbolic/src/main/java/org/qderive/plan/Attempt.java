package org.qderive.plan;

/**
 * What became of one method for one quantity.
 *
 * @param goal the quantity, and whether a formula or digits were sought
 * @param reason why it gave none
 */
public record Attempt(String goal, String method, Outcome outcome, String reason) {
    public enum Outcome {
        ANSWERED,
        /** The model lacks the structure that it needs, or it did not try. */
        UNSUITED,
        FAILED
    }
}
