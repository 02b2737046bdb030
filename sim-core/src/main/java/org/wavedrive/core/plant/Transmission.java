package org.wavedrive.core.plant;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.table.Curve;

/**
 * One stage between two bodies: its gearing, its losses and, unless it is rigid, its spring.
 *
 * <p>The effort that it carries, taken at its output, is {@code offset + gain * input.travel} for a step. At the input
 * that effort weighs {@code slope/efficiency} when the input drives and {@code slope * backEfficiency} when the load
 * does. Which holds follows from the direction of sliding and from the flank that is pressed.
 */
final class Transmission {
    private static final double TOLERANCE = 1e-11;

    final Body input;
    final Body output;
    final Gearing gearing;
    final @Nullable Spring spring;
    private final double driving;
    private final double driven;
    private final double skipEffort;
    final double skipTwist;

    double offset;
    double gain;
    /** The mean effort carried over the last step. */
    double effort;
    /** The sign of the effort as the input feels it. */
    private double flank = 1;

    private double slipped;
    private boolean skipped;

    Transmission(
            Body input,
            Body output,
            Gearing gearing,
            @Nullable Spring spring,
            double efficiency,
            double backEfficiency,
            double skipEffort) {
        this.input = input;
        this.output = output;
        this.gearing = gearing;
        this.spring = spring;
        this.driving = 1 / efficiency;
        this.driven = backEfficiency;
        this.skipEffort = skipEffort;
        this.skipTwist =
                spring == null || Double.isInfinite(skipEffort) ? Double.POSITIVE_INFINITY : spring.twistAt(skipEffort);
    }

    /** Returns a stage after a body that carries nothing. */
    static Transmission none(Body input) {
        return new Transmission(
                input, input, new Gearing(Curve.identity(), null), null, 1, 1, Double.POSITIVE_INFINITY);
    }

    double flank() {
        return flank;
    }

    boolean hasLosses() {
        return driving != driven;
    }

    double twist() {
        return spring == null ? 0 : elasticTwist();
    }

    double elasticTwist() {
        return gearing.output - output.position - slipped;
    }

    /** Returns the change of twist that the bodies' travels make. */
    private double twistChange() {
        return gearing.slope * input.travel - output.travel;
    }

    /** Returns the effort at the present instant; in a rigid stage, the mean over the last step. */
    double presentEffort() {
        return spring == null ? effort : spring.effort(twist(), gearing.endSlope * input.velocity - output.velocity);
    }

    boolean hasSkipped() {
        return skipped;
    }

    /** Returns the effort at the input per effort carried, on the assumed flank. */
    double lever(double direction) {
        return gearing.slope * loss(direction);
    }

    /** Returns the factor that losses put on the lever. */
    double loss(double direction) {
        return direction * input.sense * flank > 0 ? driving : driven;
    }

    /** Returns what it takes to start the input one way, against an effort as the input would feel it without losses. */
    double resistance(double felt, double way) {
        return felt * (way * felt > 0 ? driving : driven);
    }

    /** Takes the flank from the effort carried, and returns the effort at the input. */
    double inputEffort(double direction) {
        flank = gearing.slope * effort < 0 ? -1 : 1;
        return lever(direction) * effort;
    }

    boolean selfLocks() {
        return driven < 0;
    }

    /** Assumes that the input drives, if the stage self-locks. */
    void assumeDriving(double direction) {
        if (selfLocks()) {
            flank = direction * input.sense;
        }
    }

    /** Returns whether the solved effort presses the other flank than was assumed. */
    boolean pressesOtherFlank() {
        return flank * gearing.slope * effort < 0 && hasLosses() && Math.abs(effort) > TOLERANCE * Math.abs(offset);
    }

    void changeFlank() {
        flank = -flank;
    }

    // The rest of a step, for a rigid stage.

    /** Follows the input, which has moved already. */
    void commitRigid() {
        gearing.commit(input.position, input.travel, effort);
        output.position = gearing.output;
        skipped |= Math.abs(effort) > skipEffort;
    }

    // The rest of a step, for an elastic stage, in order.

    Spring spring() {
        return Objects.requireNonNull(spring);
    }

    void begin() {
        gearing.begin(input.position, input.travel);
        spring().begin(twist());
    }

    double springGain() {
        return spring().gain;
    }

    /** Puts the spring in series with what follows it, which needs {@code nextOffset + nextGain * travel}. */
    void condense(double nextOffset, double nextGain, double compliance) {
        Spring line = spring();
        offset = (line.offset * nextGain + line.gain * nextOffset) * compliance;
        gain = line.gain * gearing.slope * nextGain * compliance;
    }

    /** As {@link #condense}, against an output that does not move. */
    void condenseAgainstGround() {
        offset = spring().offset;
        gain = spring().gain * gearing.slope;
    }

    /** Finds the effort from the input's travel, and returns what it would be if the output stood still. */
    double solve() {
        effort = offset + gain * input.travel;
        return spring().offset + spring().gain * gearing.slope * input.travel;
    }

    boolean confirm() {
        return spring().confirm(twistChange(), output.travel);
    }

    void settle(double compliance) {
        spring().settle(twistChange(), compliance);
    }

    /** Follows the input, which has moved already. Past the skip effort the gear slips, and keeps the loss. */
    void commitElastic() {
        gearing.commit(input.position, input.travel, effort);
        spring().commit(twistChange());
        output.position += output.travel;
        double twist = twist();
        if (Math.abs(twist) > skipTwist) {
            slipped += twist - Math.copySign(skipTwist, twist);
            skipped = true;
        }
    }
}
