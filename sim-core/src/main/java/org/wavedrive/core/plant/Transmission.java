package org.wavedrive.core.plant;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.table.Curve;

/**
 * One stage between two bodies: its gearing, its losses and, unless it is rigid, its spring.
 *
 * <p>During a step, the effort at its output is {@code offset + gain * input.travel}. That effort is reflected to the
 * input by the lever: {@code slope/efficiency} while the input drives, and {@code slope * backEfficiency} while the
 * load drives. The direction of sliding and the loaded flank decide which applies.
 */
final class Transmission {
    private static final double TOLERANCE = 1e-11;

    final Body input;
    final Body output;
    final Gearing gearing;
    final @Nullable Spring spring;
    private final double drivingFactor;
    private final double backDrivingFactor;
    private final double skipEffort;
    final double skipTwist;

    double offset;
    double gain;
    /** The mean effort carried over the last step. */
    double effort;
    /** The loaded flank: the sign of the effort, reflected to the input. */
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
        this.drivingFactor = 1 / efficiency;
        this.backDrivingFactor = backEfficiency;
        this.skipEffort = skipEffort;
        this.skipTwist =
                spring == null || Double.isInfinite(skipEffort) ? Double.POSITIVE_INFINITY : spring.twistAt(skipEffort);
    }

    /** Returns a dummy stage after a body, which carries no effort. */
    static Transmission none(Body input) {
        return new Transmission(
                input, input, new Gearing(Curve.identity(), null), null, 1, 1, Double.POSITIVE_INFINITY);
    }

    double flank() {
        return flank;
    }

    boolean hasLosses() {
        return drivingFactor != backDrivingFactor;
    }

    double twist() {
        return spring == null ? 0 : elasticTwist();
    }

    double elasticTwist() {
        return gearing.output - output.position - slipped;
    }

    /** Returns the change of twist that results from the travels of the two bodies. */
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

    /** Returns the input effort per unit of output effort, on the assumed flank. */
    double lever(double direction) {
        return gearing.slope * loss(direction);
    }

    /** Returns the factor by which losses multiply the lever. */
    double loss(double direction) {
        return direction * input.sense * flank > 0 ? drivingFactor : backDrivingFactor;
    }

    /** Returns the input effort at breakaway in a direction, given the output effort reflected without losses. */
    double resistance(double reflected, double direction) {
        return reflected * (direction * reflected > 0 ? drivingFactor : backDrivingFactor);
    }

    /** Sets the loaded flank from the output effort, and returns the input effort. */
    double inputEffort(double direction) {
        flank = gearing.slope * effort < 0 ? -1 : 1;
        return lever(direction) * effort;
    }

    boolean selfLocks() {
        return backDrivingFactor < 0;
    }

    /** Assumes that the input drives, if the stage self-locks. */
    void assumeDriving(double direction) {
        if (selfLocks()) {
            flank = direction * input.sense;
        }
    }

    /** Returns whether the solved effort loads the flank opposite to the assumed one. */
    boolean pressesOtherFlank() {
        return flank * gearing.slope * effort < 0 && hasLosses() && Math.abs(effort) > TOLERANCE * Math.abs(offset);
    }

    void changeFlank() {
        flank = -flank;
    }

    // The step of a rigid stage.

    /** Updates the output from the input, whose position has already been updated. */
    void commitRigid() {
        gearing.commit(input.position, input.travel, effort);
        output.position = gearing.output;
        skipped |= Math.abs(effort) > skipEffort;
    }

    // The step of an elastic stage, in the order of the calls.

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

    /**
     * Puts the spring in series with the rest of the chain, which needs the effort {@code nextOffset + nextGain *
     * travel}.
     */
    void condense(double nextOffset, double nextGain, double compliance) {
        Spring line = spring();
        offset = (line.offset * nextGain + line.gain * nextOffset) * compliance;
        gain = line.gain * gearing.slope * nextGain * compliance;
    }

    /** Works like {@link #condense}, for an output that does not move. */
    void condenseAgainstGround() {
        offset = spring().offset;
        gain = spring().gain * gearing.slope;
    }

    /** Computes the effort from the input's travel, and returns the effort that would act if the output stood still. */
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

    /**
     * Updates the output after the input has moved. Above the skip effort the gear slips, and the lost position is
     * permanent.
     */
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
