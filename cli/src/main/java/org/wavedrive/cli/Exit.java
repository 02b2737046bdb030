package org.wavedrive.cli;

/** The exit statuses. */
final class Exit {
    static final int DONE = 0;
    /** An expectation or a design check failed. */
    static final int FAILED = 1;

    static final int BAD_INPUT = 2;
    /** A link or the machine failed. */
    static final int BROKEN = 3;

    private Exit() {}
}
