package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [load]}. */
public final class Load {
    public static final Key<Double> MASS =
            Key.amount("mass", Dimension.MASS, "The mass of the load, for a linear output.");
    public static final Key<Double> INERTIA = Key.amount(
            "inertia", Dimension.MOMENT_OF_INERTIA, "The moment of inertia of the load, for a rotary output.");
    public static final Key<Double> COULOMB_FRICTION =
            Key.amount("coulomb_friction", Dimension.EFFORT, "The Coulomb (sliding) friction torque or force.");
    public static final Key<Double> STATIC_FRICTION = Key.number(
                    "static_friction",
                    Dimension.EFFORT,
                    Range.NOT_NEGATIVE,
                    "The static (breakaway) friction torque or force. It includes the Coulomb friction.")
            .orDerived("`coulomb_friction`");
    public static final Key<Double> STRIBECK_VELOCITY = Key.number(
                    "stribeck_velocity",
                    Dimension.VELOCITY,
                    Range.POSITIVE,
                    "The velocity at which friction has dropped halfway from static to Coulomb friction.")
            .orElse(0.001);
    public static final Key<Double> VISCOUS_FRICTION = Key.amount(
            "viscous_friction", Dimension.DAMPING, "The viscous friction torque or force per unit of velocity.");
    public static final Key<Double> BIAS = Key.number(
                    "bias",
                    Dimension.EFFORT,
                    Range.ANY,
                    "A constant external torque or force, such as weight. A positive value pushes in the positive direction.")
            .orElse(0.0);
    public static final Key<Double> INCLINE = Key.number(
                    "incline",
                    Dimension.ANGLE,
                    new Range(-Math.PI / 2, Math.PI / 2),
                    "The angle at which a linear axis rises in its positive direction: 90 deg for a vertical axis. It adds the weight of everything that slides to `bias`.")
            .asPhase()
            .orElse(0.0);
    public static final Key<Double> GRAVITY_TORQUE = Key.number(
                    "gravity_torque",
                    Dimension.TORQUE,
                    Range.ANY,
                    "The torque of an arm's weight when the arm is level, which is at position 0. The load feels `-gravity_torque cos(position)`.")
            .orElse(0.0);
    public static final Key<List<Double>> TRAVEL = Key.numbers(
                    "travel", Dimension.POSITION, Range.ANY, 2, "The positions of the low and the high end stop.")
            .orDerived("unlimited travel");
    public static final Key<Double> STOP_STIFFNESS = Key.number(
                    "stop_stiffness", Dimension.STIFFNESS, Range.POSITIVE, "The stiffness of the end stops.")
            .orDerived("the stall torque or force deflects a stop by 0.1 % of the travel");
    public static final Key<Double> STOP_DAMPING = Key.number(
                    "stop_damping", Dimension.DAMPING, Range.NOT_NEGATIVE, "The damping of the end stops.")
            .orDerived("half of critical damping for the drive's total inertia");
    public static final Key<Double> SWITCH_MARGIN = Key.number(
                    "switch_margin",
                    Dimension.POSITION,
                    Range.NOT_NEGATIVE,
                    "The distance from each end stop to its limit switch, which lies inside the travel.")
            .orDerived("1 % of the travel");

    public static final Schema SCHEMA = Schema.of(
            "load",
            MASS,
            INERTIA,
            COULOMB_FRICTION,
            STATIC_FRICTION,
            STRIBECK_VELOCITY,
            VISCOUS_FRICTION,
            BIAS,
            INCLINE,
            GRAVITY_TORQUE,
            TRAVEL,
            STOP_STIFFNESS,
            STOP_DAMPING,
            SWITCH_MARGIN);

    private static final double STANDARD_GRAVITY = 9.80665;

    private Load() {}

    /** Returns the constant external torque or force in Nm or N: the bias and the weight on an incline. */
    public static double constantEffort(Drive drive) {
        return drive.get(Drive.LOAD).get(BIAS) + inclineForce(drive);
    }

    /**
     * Returns {@code -m g sin(incline)} in N. The mass m is that of every body that slides, such as a nut or a linear
     * motor's forcer, and all of its weight acts on the load.
     */
    public static double inclineForce(Drive drive) {
        double incline = drive.get(Drive.LOAD).get(INCLINE);
        double mass = 0;
        for (int body = 0; incline != 0 && body <= drive.links().size(); body++) {
            Axis axis =
                    body == 0 ? drive.motorAxis() : drive.links().get(body - 1).output();
            mass += axis == Axis.LINEAR ? drive.inertia(body) : 0;
        }
        return -mass * STANDARD_GRAVITY * StrictMath.sin(incline);
    }

    /** Returns whether the weight is given by one of the keys that the move limits allow for in every format. */
    public static boolean namesGravity(Section load) {
        return load.get(GRAVITY_TORQUE) != 0 || load.get(INCLINE) != 0;
    }

    /** Returns the section without any constant effort or weight. */
    public static Section weightless(Section load) {
        return load.without(BIAS).without(INCLINE).without(GRAVITY_TORQUE);
    }

    /** Returns the torque or force of the bias and of an arm's weight, in Nm or N, at a position in rad or m. */
    public static double weight(Drive drive, double position) {
        return constantEffort(drive) - drive.get(Drive.LOAD).get(GRAVITY_TORQUE) * StrictMath.cos(position);
    }

    /** Returns the greatest magnitude of {@link #weight} at any position, in Nm or N. */
    public static double greatestWeight(Drive drive) {
        return Math.abs(constantEffort(drive)) + Math.abs(drive.get(Drive.LOAD).get(GRAVITY_TORQUE));
    }

    /** Returns the positions of the two limit switches in rad or m. They are infinite if the travel is unlimited. */
    public static Range switches(Section load) {
        List<Double> travel = load.get(TRAVEL);
        if (travel.size() < 2) {
            return new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        double margin = load.find(SWITCH_MARGIN).orElse(0.01 * (travel.get(1) - travel.get(0)));
        return new Range(travel.get(0) + margin, travel.get(1) - margin);
    }
}
