package org.wavedrive.core.plant;

import java.util.List;

/**
 * A spring's effort as a function of its twist: zero inside the backlash, then up to three straight segments in each
 * direction.
 */
final class ElasticCurve {
    private final double[] stiffnesses;
    private final double[] breaks;
    // Segment i runs from knots[i] to knots[i + 1], and passes through (anchors[i], efforts[i]).
    private final double[] knots;
    private final double[] anchors;
    private final double[] efforts;
    private final double[] slopes;
    private double halfBacklash;

    /** The breaks are the efforts at which the second and third stiffness start. */
    ElasticCurve(List<Double> stiffnesses, List<Double> breaks, double backlash) {
        this.stiffnesses = stiffnesses.stream().mapToDouble(Double::doubleValue).toArray();
        this.breaks = breaks.stream().mapToDouble(Double::doubleValue).toArray();
        int segments = 2 * stiffnesses.size() + 1;
        knots = new double[segments + 1];
        anchors = new double[segments];
        efforts = new double[segments];
        slopes = new double[segments];
        setBacklash(backlash);
    }

    /** Recomputes the segments for a new backlash. Without backlash, the two innermost segments merge into one. */
    void setBacklash(double backlash) {
        halfBacklash = backlash / 2;
        int middle = backlash > 0 ? stiffnesses.length : stiffnesses.length - 1;
        set(middle, 0, 0, 0);
        double twist = halfBacklash;
        double effort = 0;
        for (int i = 0; i < stiffnesses.length; i++) {
            int out = backlash > 0 ? i + 1 : i;
            set(middle - out, -twist, -effort, stiffnesses[i]);
            set(middle + out, twist, effort, stiffnesses[i]);
            if (out > 0) {
                knots[middle + out] = twist;
                knots[middle - out + 1] = -twist;
            }
            if (i < breaks.length) {
                twist += (breaks[i] - effort) / stiffnesses[i];
                effort = breaks[i];
            }
        }
        knots[0] = Double.NEGATIVE_INFINITY;
        knots[2 * middle + 1] = Double.POSITIVE_INFINITY;
    }

    private void set(int segment, double anchor, double effort, double slope) {
        anchors[segment] = anchor;
        efforts[segment] = effort;
        slopes[segment] = slope;
    }

    double halfBacklash() {
        return halfBacklash;
    }

    double firstStiffness() {
        return stiffnesses[0];
    }

    int segmentOf(double twist) {
        int segment = 0;
        while (twist > knots[segment + 1]) {
            segment++;
        }
        return segment;
    }

    double start(int segment) {
        return knots[segment];
    }

    double end(int segment) {
        return knots[segment + 1];
    }

    double slope(int segment) {
        return slopes[segment];
    }

    double anchor(int segment) {
        return anchors[segment];
    }

    double effort(int segment, double twist) {
        return efforts[segment] + slopes[segment] * (twist - anchors[segment]);
    }

    double effort(double twist) {
        return effort(segmentOf(twist), twist);
    }

    /** Returns the twist minus the backlash, which is the elastic deflection of the flanks in contact. */
    double deflection(double twist) {
        return twist - Math.max(-halfBacklash, Math.min(halfBacklash, twist));
    }

    /**
     * Returns the mean effort between two different twists. It equals the change of stored energy divided by the
     * distance.
     */
    double meanEffort(double from, double to) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double work = 0;
        double twist = low;
        for (int segment = segmentOf(low); twist < high; segment++) {
            double next = Math.min(high, end(segment));
            work += effort(segment, (twist + next) / 2) * (next - twist);
            twist = next;
        }
        return work / (high - low);
    }

    /** Returns the twist at which a positive effort is reached. */
    double twistAt(double effort) {
        int segment = segmentOf(0);
        while (slopes[segment] == 0 || effort(segment, end(segment)) < effort) {
            segment++;
        }
        return anchors[segment] + (effort - efforts[segment]) / slopes[segment];
    }
}
