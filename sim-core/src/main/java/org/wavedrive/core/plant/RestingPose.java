package org.wavedrive.core.plant;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.drive.Load;

/**
 * Places a whole mechanism in static equilibrium before the first step: each spring carries the load's weight, with its
 * backlash closed on the loaded flank. The stages pass the weight on without losses, which lies between their efforts
 * at breakaway in the two directions.
 */
final class RestingPose {
    /** The twists depend on the slopes of the stages, which depend on the twists. Each pass refines both. */
    private static final int PASSES = 8;

    private final Drive drive;
    private final Mechanism mechanism;
    private final double[] twists;

    private RestingPose(Drive drive, Mechanism mechanism) {
        this.drive = drive;
        this.mechanism = mechanism;
        twists = new double[mechanism.stages.length];
    }

    /** Places a drive that has a brake or an initial position. Any other drive starts with its springs unloaded. */
    static void place(Drive drive, Mechanism mechanism) {
        Optional<Double> position = drive.get(Drive.INITIAL).find(Initial.POSITION);
        if (position.isEmpty() && drive.brake().isEmpty()) {
            return;
        }
        RestingPose pose = new RestingPose(drive, mechanism);
        for (int pass = 0; pass < PASSES; pass++) {
            if (position.isEmpty()) {
                pose.hangFrom(0);
            } else if (drive.steppingIndex().isPresent()) {
                pose.hangFrom(Math.rint(position.get() / drive.stepLength()) * drive.anglePerStep());
            } else {
                pose.putLoadAt(position.get());
            }
        }
    }

    /** Puts the load at a position, and the rotor where that needs it. */
    private void putLoadAt(double position) {
        loadSprings(position);
        placeRotor(root(angle -> placeRotor(angle) - position, position / drive.meanSlope()));
    }

    /** Puts the rotor at an angle, and lets the load sag. An arm's weight depends on how far it sags. */
    private void hangFrom(double angle) {
        DoubleUnaryOperator excess = position -> {
            loadSprings(position);
            return position - placeRotor(angle);
        };
        loadSprings(root(excess, placeRotor(angle)));
        placeRotor(angle);
    }

    /** Finds the twist of each spring under the weight that the load has at a position. */
    private void loadSprings(double position) {
        double effort = -Load.weight(drive, position);
        for (int i = twists.length - 1; i >= 0; i--) {
            Transmission stage = mechanism.stages[i];
            stage.effort = effort;
            twists[i] = stage.spring == null || effort == 0
                    ? 0
                    : Math.copySign(stage.spring.twistAt(Math.abs(effort)), effort);
            effort *= stage.gearing.slope;
        }
    }

    /** Places every body from the rotor's angle, and returns the load's position. */
    private double placeRotor(double angle) {
        double position = angle;
        mechanism.bodies[0].position = position;
        for (int i = 0; i < twists.length; i++) {
            Transmission stage = mechanism.stages[i];
            stage.gearing.place(position);
            position = stage.gearing.output - twists[i];
            stage.output.position = position;
        }
        return position;
    }

    /** Returns a point near a guess at which a function rises through zero, to the last bit. */
    private static double root(DoubleUnaryOperator function, double guess) {
        double reach = 1e-9 * (1 + Math.abs(guess));
        while (function.applyAsDouble(guess + reach) < 0 || function.applyAsDouble(guess - reach) > 0) {
            reach *= 2;
        }
        double low = guess - reach;
        double high = guess + reach;
        double middle = guess;
        while (middle > low && middle < high) {
            double value = function.applyAsDouble(middle);
            low = value <= 0 ? middle : low;
            high = value >= 0 ? middle : high;
            middle = (low + high) / 2;
        }
        return middle;
    }
}
