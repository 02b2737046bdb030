package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;
import org.wavedrive.gear.Wheel;

/**
 * The contacts between the teeth, with the exact gaps between involutes. Each tooth moves with its rim as a rigid body.
 * Mating flanks have almost the same curvature, so they touch at one end of their overlap. Each flank therefore has two
 * contacts: one at its own tip, and one at the tip of the mating tooth.
 */
final class ToothContacts {
    /**
     * The stiffness of a tooth pair per face width, divided by Young's modulus. For steel it gives the 14 N/(mm um) of
     * ISO 6336.
     */
    private static final double PAIR_STIFFNESS = 1.0 / 15;

    /** Ordered by plane, flank, tip and tooth. Flank 0 faces the direction in which the cam turns. */
    final List<Contact> contacts = new ArrayList<>();

    /** The smaller of a flank's two gaps before the teeth bend, indexed by plane, flank and tooth. */
    final double[][][] flankGaps;

    /**
     * How far the flexspline's tip reaches past the tip circle of the circular spline, indexed by plane, flank and
     * tooth.
     */
    final double[][][] overlaps;

    /** Each tooth's angle from the major axis, from 0 to 2 pi. */
    final double[] angles;

    /** Whether any tooth tip presses on another tip. */
    boolean tipContact;

    private final Dimensions gear;
    private final Body cup;
    private final Body rigid;
    private final int teeth;
    private final Flank flexFlank;
    private final Flank rigidFlank;
    private final double[][] flexErrors;
    private final double[][] rigidErrors;
    private final double thinning;
    private final double radius;
    private final double rigidRadius;
    private double flexAngle;

    /** An involute in its own wheel's coordinates, with x through the middle of its tooth or space. */
    private record Flank(double base, double halfAtBase, double tipX, double tipY, double tipRadius) {
        static Flank of(Wheel wheel) {
            double half = wheel.halfAngle(wheel.tipRadius());
            return new Flank(
                    wheel.baseRadius(),
                    wheel.halfAngle(wheel.baseRadius()),
                    wheel.tipRadius() * Math.cos(half),
                    wheel.tipRadius() * Math.sin(half),
                    wheel.tipRadius());
        }

        /** Returns the tangent of the profile angle at a point. */
        double roll(double x, double y) {
            return Math.sqrt(Math.max(0, (x * x + y * y) / (base * base) - 1));
        }

        /** Returns how far a point lies inside the flank on one side, along the normal. */
        double depth(double x, double y, int side) {
            double roll = roll(x, y);
            return base * (halfAtBase - roll + Math.atan((roll * x - side * y) / (x + side * y * roll)));
        }
    }

    /**
     * The displaced position of a tooth or tooth space: its foot on the rim and the rotation of its centre line, both
     * relative to the nominal space.
     */
    private record Pose(double rim, double footX, double footY, double cos, double sin) {
        static Pose of(double rim, double radial, double angle, double tilt) {
            return new Pose(
                    rim,
                    (rim + radial) * Math.cos(angle),
                    (rim + radial) * Math.sin(angle),
                    Math.cos(angle + tilt),
                    Math.sin(angle + tilt));
        }

        double[] place(double x, double y) {
            return new double[] {footX + cos * (x - rim) - sin * y, footY + sin * (x - rim) + cos * y};
        }

        double[] local(double[] point) {
            double x = point[0] - footX;
            double y = point[1] - footY;
            return new double[] {rim + cos * x + sin * y, cos * y - sin * x};
        }

        /**
         * Returns the unit direction of the force on the flexspline, from its radial and tangential components at a
         * point in local coordinates.
         */
        double[] force(double[] local, double outward, double ahead) {
            double length =
                    Math.sqrt((local[0] * local[0] + local[1] * local[1]) * (outward * outward + ahead * ahead));
            double x = (outward * local[0] - ahead * local[1]) / length;
            double y = (outward * local[1] + ahead * local[0]) / length;
            return new double[] {cos * x - sin * y, sin * x + cos * y};
        }

        /**
         * Resolves a force at a point into the generalised forces for the rim's radial motion, tangential motion and
         * rotation.
         */
        void resolve(double[] point, double[] force, double sign, double[] into) {
            double aboutFoot = (point[0] - footX) * force[1] - (point[1] - footY) * force[0];
            into[0] = sign * (footX * force[0] + footY * force[1]) / Math.sqrt(footX * footX + footY * footY);
            into[1] = sign * (footX * force[1] - footY * force[0]) / rim;
            into[2] = sign * aboutFoot;
        }
    }

    ToothContacts(Structure structure, Body cup, Body rigid, double thinning) {
        this.thinning = thinning;
        this.cup = cup;
        this.rigid = rigid;
        gear = structure.dimensions;
        teeth = cup.compliance.nodes;
        radius = gear.radius();
        rigidRadius = gear.rigidRadius();
        flexFlank = Flank.of(gear.flex());
        rigidFlank = Flank.of(gear.rigid());
        int planes = structure.toothPlanes.length;
        flankGaps = new double[planes][2][teeth];
        overlaps = new double[planes][2][teeth];
        angles = new double[teeth];
        flexErrors = new double[2][teeth];
        rigidErrors = new double[2][rigid.compliance.nodes];
        for (int track = 0; track < 4 * planes; track++) {
            double compliance = (1 / gear.modulus() + 1 / Dimensions.STEEL)
                    / (2 * PAIR_STIFFNESS * Structure.planeWidth(structure.toothPlanes, track / 4));
            for (int tooth = 0; tooth < teeth; tooth++) {
                Contact contact = new Contact(
                        track,
                        compliance,
                        new ContactPoint(cup, 3 * (track / 4), 0, 0, 0).atNode(tooth),
                        new ContactPoint(rigid, 0, 0, 0, 0));
                contact.possible = false;
                contacts.add(contact);
            }
        }
    }

    Contact contact(int plane, int flank, int tip, int tooth) {
        return contacts.get((4 * plane + 2 * flank + tip) * teeth + tooth);
    }

    void place(Position position, PartErrors errors) {
        flexAngle = position.flexAngle(gear);
        double first = position.firstSpace(gear);
        for (int tooth = 0; tooth < teeth; tooth++) {
            angles[tooth] = MathUtils.normalizeAngle(2 * Math.PI * tooth / teeth - position.axis(gear), Math.PI);
            double angle = 2 * Math.PI * (tooth + first) / teeth - position.flexTurn();
            flexErrors[0][tooth] = errors.flex().radial(angle);
            flexErrors[1][tooth] =
                    errors.flex().tangential(angle) / (gear.flex().module() * teeth / 2);
        }
        for (int space = 0; space < rigidErrors[0].length; space++) {
            double angle = 2 * Math.PI * (space + first) / rigidErrors[0].length;
            rigidErrors[0][space] = errors.rigid().radial(angle);
            rigidErrors[1][space] =
                    errors.rigid().tangential(angle) / (gear.flex().module() * rigidErrors[0].length / 2);
        }
    }

    /**
     * Computes every gap and its direction from the present displacements. Returns the largest residual of the contact
     * conditions, in m.
     */
    double linearise() {
        tipContact = false;
        double worst = 0;
        int spaces = rigidErrors[0].length;
        Pose[] poses = new Pose[spaces];
        Arrays.setAll(poses, space -> pose(rigidRadius, rigid, 0, space, rigidErrors, 0));
        for (int plane = 0; plane < flankGaps.length; plane++) {
            for (int tooth = 0; tooth < teeth; tooth++) {
                double nominal = flexAngle + 2 * Math.PI * tooth / teeth;
                double nearest =
                        Math.rint((nominal + cup.field[3 * plane + 1][tooth] / radius) * spaces / (2 * Math.PI));
                int space = Math.floorMod((int) nearest, spaces);
                Pose flex = pose(radius, cup, 3 * plane, tooth, flexErrors, nominal - 2 * Math.PI * nearest / spaces);
                for (int flank = 0; flank < 2; flank++) {
                    worst = Math.max(worst, lineariseFlank(plane, flank, tooth, flex, space, poses[space]));
                }
            }
        }
        return worst;
    }

    /**
     * Returns the sum of the smallest gaps on both flanks, in m. It considers only deeply engaged teeth, whose tips
     * cannot collide.
     */
    double backlash() {
        double deep = (flexFlank.tipRadius() + gear.radialDeflection() - rigidFlank.tipRadius()) / 2;
        return IntStream.of(0, 1)
                .mapToDouble(flank -> IntStream.range(0, flankGaps.length * teeth)
                        .filter(i -> overlaps[i / teeth][flank][i % teeth] > deep)
                        .mapToDouble(i -> flankGaps[i / teeth][flank][i % teeth])
                        .min()
                        .orElse(0))
                .sum();
    }

    private static Pose pose(double rim, Body body, int channel, int node, double[][] errors, double angle) {
        double turn = body.field[channel + 1][node] / rim;
        return Pose.of(
                rim,
                body.field[channel][node] + errors[0][node],
                angle + turn + errors[1][node],
                body.field[channel + 2][node] - turn);
    }

    private double lineariseFlank(int plane, int flank, int tooth, Pose flex, int space, Pose wheel) {
        int side = 1 - 2 * flank;
        double[] flexTip = flex.place(flexFlank.tipX(), side * flexFlank.tipY());
        double[] rigidTip = wheel.place(rigidFlank.tipX(), side * rigidFlank.tipY());
        double[] onRigid = wheel.local(flexTip);
        double[] onFlex = flex.local(rigidTip);
        double overlap = Math.sqrt(onRigid[0] * onRigid[0] + onRigid[1] * onRigid[1]) - rigidFlank.tipRadius();
        double atFlexTip = thinning / 2 + rigidFlank.depth(onRigid[0], onRigid[1], side);
        double atRigidTip = thinning / 2 - flexFlank.depth(onFlex[0], onFlex[1], side);
        overlaps[plane][flank][tooth] = overlap;
        flankGaps[plane][flank][tooth] = Math.min(atFlexTip, atRigidTip);

        // If the radial overlap is smaller than the penetration of the flanks, the teeth have met tip on tip.
        boolean onTips = -overlap > flankGaps[plane][flank][tooth];
        Contact first = contact(plane, flank, 0, tooth);
        Contact second = contact(plane, flank, 1, tooth);
        first.possible = overlap > 0 || first.force > 0;
        second.possible = overlap > 0 && !onTips;
        tipContact |= onTips && first.force > 0 && overlap > 0;
        double residual = second.possible ? 0 : second.compliance * second.force;
        if (first.possible) {
            double[] force = onTips
                    ? wheel.force(onRigid, -1, 0)
                    : wheel.force(onRigid, -rigidFlank.roll(onRigid[0], onRigid[1]), -side);
            residual = Math.max(
                    residual,
                    lineariseContact(first, onTips ? -overlap : atFlexTip, flexTip, force, flex, space, wheel));
        }
        if (second.possible) {
            residual = Math.max(
                    residual,
                    lineariseContact(
                            second,
                            atRigidTip,
                            rigidTip,
                            flex.force(onFlex, -flexFlank.roll(onFlex[0], onFlex[1]), -side),
                            flex,
                            space,
                            wheel));
        }
        return residual;
    }

    private static double lineariseContact(
            Contact contact, double gap, double[] point, double[] force, Pose flex, int space, Pose wheel) {
        flex.resolve(point, force, 1, contact.points[0].direction);
        wheel.resolve(point, force, -1, contact.points[1].atNode(space).direction);
        contact.gapOffset = gap - contact.opening();
        double left = gap + contact.compliance * contact.force;
        return contact.force > 0 ? Math.abs(left) : -left;
    }
}
