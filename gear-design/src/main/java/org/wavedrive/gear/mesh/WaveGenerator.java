package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;

/**
 * The contacts between the flexspline cup and its wave generator, which is either a cam with a flexible ball bearing or
 * two discs. Angles are measured from tooth 0.
 */
final class WaveGenerator {
    /**
     * The coefficient in Palmgren's elastic approach of a steel ball between two raceways, converted to SI units. In N
     * and mm the approach is {@code 4.36e-4 Q^(2/3)/d^(1/3)}.
     */
    private static final double HERTZ = 4.36e-8;

    /**
     * The bearing of a disc is assumed to be as stiff as this many balls, each compressed by {@link #DISC_APPROACH} of
     * its diameter.
     */
    private static final double DISC_BALLS = 3;

    private static final double DISC_APPROACH = 1e-3;

    final List<Body> bodies = new ArrayList<>();
    final List<Contact> contacts = new ArrayList<>();
    final List<Contact> balls = new ArrayList<>();

    private final Dimensions gear;
    private final Body shaft;

    /** The approach of a ball is this times its load to the power of 2/3. */
    private final double hertz;

    /** Each ball's gap before any part deflects. */
    private final double[] ballGaps;

    /** Each ball's angle from the major axis. */
    final double[] ballAngles;

    WaveGenerator(Structure structure, Body cup) {
        gear = structure.dimensions;
        hertz = HERTZ / Math.cbrt(gear.get(Construction.BALL_DIAMETER));
        shaft = add(Structure.onSpring(gear.get(Construction.CAM_SUPPORT)));
        ballGaps = new double
                [gear.discs().isPresent()
                        ? 0
                        : gear.gear().get(Construction.BALLS).intValue()];
        ballAngles = new double[ballGaps.length];
        if (gear.discs().isPresent()) {
            double stiffness = DISC_BALLS / tangentCompliance(DISC_APPROACH * gear.get(Construction.BALL_DIAMETER));
            List<Body> discs = List.of(add(Structure.onSpring(stiffness)), add(Structure.onSpring(stiffness)));
            addCupContacts(structure, cup, (plane, angle) -> new ContactPoint[] {
                new ContactPoint(shaft, 0, -1).atAngle(angle),
                new ContactPoint(discs.get(Math.cos(angle) > 0 ? 0 : 1), 0, -1).atAngle(angle)
            });
        } else {
            Body ring = add(structure.ring);
            addCupContacts(structure, cup, (plane, angle) -> new ContactPoint[] {
                new ContactPoint(ring, plane, -1).atNode((int) Math.rint(angle / (2 * Math.PI) * cup.compliance.nodes))
            });
            for (int ball = 0; ball < ballGaps.length; ball++) {
                balls.add(new Contact(
                        -1 - ball,
                        0,
                        new ContactPoint(ring, structure.bearingPlanes.length / 2, 1),
                        new ContactPoint(shaft, 0, -1)));
            }
            contacts.addAll(balls);
        }
    }

    private Body add(Compliance compliance) {
        bodies.add(new Body(compliance));
        return bodies.get(bodies.size() - 1);
    }

    /**
     * Adds rings of contacts to the inside of the cup, about three for every two wavelengths of the highest mode. The
     * compliance of each contact is that of half the thickness of both walls.
     */
    private void addCupContacts(Structure structure, Body cup, BiFunction<Integer, Double, ContactPoint[]> inner) {
        int teeth = cup.compliance.nodes;
        int stride = Math.max(1, Math.round(teeth / (1.5f * cup.compliance.modes)));
        for (int plane = 0; plane < structure.bearingPlanes.length; plane++) {
            double area = Math.PI * gear.bore() * stride / teeth * Structure.planeWidth(structure.bearingPlanes, plane);
            double compliance = (gear.get(Gear.RIM_THICKNESS) / gear.modulus()
                            + gear.get(Construction.RING_THICKNESS) / Dimensions.STEEL)
                    / (2 * area);
            for (int node = 0; node < teeth; node++) {
                if (node % (teeth / 2) % stride == 0) {
                    ContactPoint outer =
                            new ContactPoint(cup, 3 * structure.toothPlanes.length + plane, 1).atNode(node);
                    contacts.add(new Contact(
                            -1000 - plane,
                            compliance,
                            Stream.concat(Stream.of(outer), Stream.of(inner.apply(plane, 2 * Math.PI * node / teeth)))
                                    .toArray(ContactPoint[]::new)));
                }
            }
        }
    }

    void place(Position position, PartErrors errors) {
        double axis = position.axis(gear);

        // With the flexspline fixed, the housing turns with it.
        double housing = gear.gear().get(Wave.FIXED).equals("rigid")
                ? 0
                : position.flexTurn() - position.cam() * Position.lag(gear);
        DoubleUnaryOperator offset =
                fromAxis -> PartErrors.along(errors.fixedOffset(), position.cam() + fromAxis - housing)
                        + PartErrors.along(errors.turningOffset(), fromAxis);
        gear.discs()
                .ifPresent(discs -> contacts.forEach(contact -> {
                    double angle =
                            2 * Math.PI * contact.points[0].node / gear.flex().teeth() - axis;
                    contact.gapOffset = discs.clearance()
                            - discs.eccentricity() * Math.abs(Math.cos(angle))
                            - offset.applyAsDouble(angle);
                }));

        // The balls roll between the cam and the ring, so the cage lags the cam by a little over half.
        double cage = (position.flexTurn() / Position.lag(gear) - position.cam())
                * (1 + Position.lag(gear))
                * (2 + gear.get(Construction.BALL_DIAMETER) / gear.ballRadius())
                / 4;
        for (int ball = 0; ball < ballGaps.length; ball++) {
            double pitch = 2 * Math.PI / ballGaps.length;
            ballAngles[ball] = Math.IEEEremainder(cage, pitch) + ball * pitch;
            ballGaps[ball] =
                    -gear.radialDeflection() * Math.cos(2 * ballAngles[ball]) - offset.applyAsDouble(ballAngles[ball]);
            for (ContactPoint point : balls.get(ball).points) {
                point.atAngle(axis + ballAngles[ball]);
            }
        }
    }

    private double approach(double load) {
        return hertz * Math.cbrt(load * load);
    }

    private double tangentCompliance(double approach) {
        return Math.pow(hertz, 1.5) / (1.5 * Math.sqrt(approach));
    }

    /**
     * Linearises the contact law of each ball at its present load. Returns the largest residual of the nonlinear
     * contact conditions, in m.
     */
    double linearise() {
        double worst = 0;
        for (int i = 0; i < ballGaps.length; i++) {
            Contact ball = balls.get(i);
            double gap = ballGaps[i] + ball.opening() + approach(ball.force);
            worst = Math.max(worst, ball.force > 0 ? Math.abs(gap) : -gap);
            double pressed =
                    ball.force > 0 ? approach(ball.force) : Math.min(-gap, 1e-4 * gear.get(Construction.BALL_DIAMETER));
            ball.compliance = tangentCompliance(pressed > 0 ? pressed : 1e-4 * gear.get(Construction.BALL_DIAMETER));
            ball.gapOffset = ballGaps[i] + Math.max(0, pressed) / 3;
        }
        return worst;
    }
}
