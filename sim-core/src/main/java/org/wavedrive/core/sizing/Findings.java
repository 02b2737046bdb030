package org.wavedrive.core.sizing;

import java.util.ArrayList;
import java.util.List;

/** Collects the figures of one part with what speaks against it, and words the verdict. Each reason is a clause. */
final class Findings {
    private final List<Figure> figures = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    void add(Figure figure) {
        figures.add(figure);
    }

    /** Adds a figure, with the reason why the part does not fit if the figure is beyond its rating. */
    void add(Figure figure, String reason) {
        add(figure);
        if (figure.isBeyond()) {
            fail(reason);
        }
    }

    void fail(String reason) {
        if (!failures.contains(reason)) {
            failures.add(reason);
        }
    }

    /** Adds a reason why the part cannot be said to fit. */
    void doubt(String reason) {
        doubts.add(reason);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Returns the part. The subject starts its verdict, as "The motor" does. */
    Sizing.Part conclude(String name, String subject) {
        if (!failures.isEmpty()) {
            return part(name, Sizing.Fit.DOES_NOT_FIT, subject + " does not fit this duty: " + listed(failures));
        }
        return doubts.isEmpty()
                ? part(name, Sizing.Fit.FITS, subject + " fits this duty.")
                : part(name, Sizing.Fit.UNKNOWN, subject + " may or may not fit this duty: " + listed(doubts));
    }

    /** Returns a part that has nothing to judge. */
    Sizing.Part withoutVerdict(String name) {
        return part(name, Sizing.Fit.FITS, "");
    }

    private Sizing.Part part(String name, Sizing.Fit fit, String verdict) {
        return new Sizing.Part(name, figures, fit, verdict, warnings);
    }

    private static String listed(List<String> reasons) {
        return String.join("; ", reasons) + ".";
    }
}
