package org.wavedrive.core.sizing;

import java.util.OptionalDouble;
import org.wavedrive.core.text.Words;

/** One figure of a duty beside its rating, in SI units. Immutable. */
public final class Figure {
    /** What a figure measures. For a linear motor, read N for N m and m/s for rad/s. */
    public enum Kind {
        /** The root mean square of the motor's torque, in N m. */
        RMS_TORQUE,
        /** The root mean square of the current in A. With phases it is that of the amplitude, {@code sqrt(id^2 + iq^2)}. */
        RMS_CURRENT,
        /** The maximum magnitude of the motor's torque, or of a gear's output torque, in N m. */
        PEAK_TORQUE,
        /** The maximum magnitude of the motor's speed, in rad/s. */
        PEAK_SPEED,
        /** The factor by which the torque-speed envelope could shrink toward the origin and still hold the duty. */
        ENVELOPE,
        /** The inertia of the stages and the load, reflected to the motor and divided by the motor's own. */
        INERTIA_RATIO,
        /** The winding's maximum temperature in the simulation, in K. */
        PEAK_TEMPERATURE,
        /** The winding's maximum temperature in K if the duty repeats for ever. It is infinite in thermal runaway. */
        SETTLED_TEMPERATURE,
        /** The electrical energy that the motor returned to the bus, in J. */
        REGENERATED_ENERGY,
        /** The mean power in the brake resistor, in W. */
        BRAKE_RESISTOR_POWER,
        /** The maximum voltage of the bus, in V. */
        PEAK_BUS_VOLTAGE,
        /** The cubic mean of a gear's output torque, weighted by its input's travel, in N m. */
        AVERAGE_TORQUE,
        /** The mean magnitude of a gear's input speed, with pauses, in rad/s. */
        AVERAGE_SPEED,
        /** The life of a wave generator's bearing in s. It is infinite if the gear never turns under load. */
        LIFE
    }

    /** How a figure compares with its rating. */
    public enum Status {
        WITHIN,
        BEYOND,
        /** The figure has no rating, or its rating is not a limit for this duty. */
        NOT_JUDGED
    }

    private final Kind kind;
    private final double value;
    private final OptionalDouble rating;
    private final OptionalDouble utilisation;
    private final Status status;

    private Figure(Kind kind, double value, OptionalDouble rating, OptionalDouble utilisation, Status status) {
        this.kind = kind;
        this.value = value;
        this.rating = rating;
        this.utilisation = utilisation;
        this.status = status;
    }

    static Figure unrated(Kind kind, double value) {
        return new Figure(kind, value, OptionalDouble.empty(), OptionalDouble.empty(), Status.NOT_JUDGED);
    }

    /** Returns a figure that must not exceed its rating, if it has one. */
    static Figure atMost(Kind kind, double value, OptionalDouble rating) {
        return rating.isPresent()
                ? rated(kind, value, rating.getAsDouble(), value / rating.getAsDouble())
                : unrated(kind, value);
    }

    /** Returns a figure that is beyond its rating at a utilisation above 1. */
    static Figure rated(Kind kind, double value, double rating, double utilisation) {
        return new Figure(
                kind,
                value,
                OptionalDouble.of(rating),
                OptionalDouble.of(utilisation),
                utilisation > 1 ? Status.BEYOND : Status.WITHIN);
    }

    Figure with(Status judged) {
        return new Figure(kind, value, rating, utilisation, judged);
    }

    boolean isBeyond() {
        return status == Status.BEYOND;
    }

    public Kind kind() {
        return kind;
    }

    public double value() {
        return value;
    }

    /** Returns the rating or limit that the value is compared with, if the drive has one. */
    public OptionalDouble rating() {
        return rating;
    }

    /**
     * Returns the share of the rating that the duty uses, where 1 is all of it. A temperature counts from ambient. For a
     * life it is the rated life divided by the expected one.
     */
    public OptionalDouble utilisation() {
        return utilisation;
    }

    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return Words.of(kind) + " = " + value + (rating.isPresent() ? " of " + rating.getAsDouble() : "");
    }
}
