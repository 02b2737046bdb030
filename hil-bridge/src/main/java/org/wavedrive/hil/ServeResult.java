package org.wavedrive.hil;

import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.hil.summary.SessionSummary;

/** The result of a session that has ended. Immutable. */
public final class ServeResult {
    private final Outcome outcome;
    private final List<String> failures;
    private final SessionSummary summary;

    ServeResult(Outcome outcome, List<String> failures, SessionSummary summary) {
        this.outcome = outcome;
        this.failures = List.copyOf(failures);
        this.summary = summary;
    }

    /** Returns whether every expectation held, and neither the peer nor a link failed. */
    public boolean passed() {
        return outcome.passed() && failures.isEmpty();
    }

    /** Returns the verdicts of the scenario, the events, and the final value of every signal. */
    public Outcome outcome() {
        return outcome;
    }

    /** Returns how the peer or a link failed, such as a peer that went silent. The list is empty if neither did. */
    public List<String> failures() {
        return failures;
    }

    @Internal
    public SessionSummary summary() {
        return summary;
    }
}
