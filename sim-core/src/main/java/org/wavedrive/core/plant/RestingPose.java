package org.wavedrive.core.plant;

import java.util.Optional;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.drive.Load;

/**
 * Places a whole mechanism in static equilibrium before the first step: each spring carries the load's weight, with its
 * backlash closed on the loaded flank. The stages pass the weight on without losses, which lies between their efforts
 * at breakaway in the two directions.
 */
final class RestingPose {
    /** The twists depend on the position through the weight and the slopes. A pass refines both. */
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
            pose.loadSprings();
            pose.placeRotor(position.map(pose::rotorAngleFor).orElse(0.0));
        }
    }

    /** Finds the twist of each spring under the weight at the load's present position. */
    private void loadSprings() {
        double effort = -Load.weight(drive.get(Drive.LOAD), mechanism.bodies[twists.length].position);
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

    /** Returns the rotor's angle that puts the load at a position, or a stepping gear in the nearest dwell's centre. */
    private double rotorAngleFor(double position) {
        if (drive.steppingIndex().isPresent()) {
            return Math.rint(position / drive.stepLength()) * drive.anglePerStep();
        }
        double middle = position / drive.meanSlope();
        double reach = 1e-9 * (1 + Math.abs(middle));
        while (placeRotor(middle + reach) < position || placeRotor(middle - reach) > position) {
            reach *= 2;
        }
        double low = middle - reach;
        double high = middle + reach;
        while (middle > low && middle < high) {
            double reached = placeRotor(middle);
            low = reached <= position ? middle : low;
            high = reached >= position ? middle : high;
            middle = (low + high) / 2;
        }
        return middle;
    }
}
