package org.qderive.check;

import java.util.Collections;
import java.util.Map;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.certificate.Issuer;
import org.qderive.model.file.Source;
import org.qderive.theory.Methods;
import org.qderive.work.Supervisor;

/** Witnesses for the numeric results of a solution, as JSON that {@link Verification} replays without any solver. */
public final class Certificate {
    private final Issuer.Issued issued;

    private Certificate(Issuer.Issued issued) {
        this.issued = issued;
    }

    /**
     * Certifies as many of a model's results as can be.
     *
     * @throws UndecidedException if none can, the model's time-out passes, or the thread is interrupted
     */
    public static Certificate issue(Qderive model, Solution solution) {
        Source source = new Source(model.text(), model.origin(), model.settings());
        return new Supervisor(model.timeout())
                .run(work -> new Certificate(
                        new Issuer(Methods.study(source, work), model.digits()).issue(solution.results())));
    }

    public String json() {
        return issued.json();
    }

    /** The results that the certificate does not cover, each with the reason. */
    public Map<String, String> uncertified() {
        return Collections.unmodifiableMap(issued.uncertified());
    }
}
