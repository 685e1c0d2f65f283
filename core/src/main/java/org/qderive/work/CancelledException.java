package org.qderive.work;

/** The work is no longer wanted. */
final class CancelledException extends StopException {
    private static final long serialVersionUID = 1;

    CancelledException() {
        super("the work was cancelled");
    }
}
