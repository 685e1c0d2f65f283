package org.qderive.check;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.qderive.math.number.Digits;
import org.qderive.verifier.Contents;
import org.qderive.verifier.Rejection;
import org.qderive.verifier.Verifier;
import org.qderive.work.Supervisor;

/** The outcome of replaying a certificate. */
public sealed interface Verification {
    /** The witnesses prove that a quantity lies between two bounds. */
    record Bounds(String quantity, String lower, String upper) {}

    /**
     * Every bound is proved.
     *
     * @param uncertified the quantities that the certificate names without vouching for them
     */
    record Accepted(List<Bounds> results, List<String> uncertified) implements Verification {}

    record Rejected(String reason) implements Verification {}

    /**
     * Replays a certificate. One that is damaged or false is {@link Rejected}, and throws nothing.
     *
     * @throws IOException if the stream fails
     * @throws UndecidedException if the thread is interrupted
     */
    static Verification of(InputStream certificate) throws IOException {
        try {
            Contents contents = Contents.read(certificate);
            new Supervisor(Optional.empty()).run(work -> Verifier.verify(contents));
            return new Accepted(
                    contents.results().stream()
                            .map(result -> new Bounds(
                                    result.quantity(), Digits.format(result.lower()), Digits.format(result.upper())))
                            .toList(),
                    contents.uncertified());
        } catch (Rejection rejection) {
            return new Rejected(String.valueOf(rejection.getMessage()));
        }
    }
}
