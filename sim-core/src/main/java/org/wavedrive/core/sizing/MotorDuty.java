package org.wavedrive.core.sizing;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.plant.Plant;

/** The sums and the extremes of a motor's duty, in SI units. {@link MotorSizing} judges them. */
final class MotorDuty {
    /**
     * An operating point costs more than all the sums together, so one is kept only this often, and at each new peak. A
     * prime does not lock to the usual periods of the controller's loops.
     */
    private static final int STEPS_PER_POINT = 7;

    /** Below this fraction of its no-load speed, the motor counts as being at rest. */
    private static final double REST = 1e-4;

    final OperatingPoints points;
    final CurrentHistory currents;

    double peakTorque;
    double peakSpeed;
    double peakTemperature;
    /** Whether an open-loop command bypassed the controller, and with it the controller's current limit. */
    boolean openLoop;
    /** Whether a dynamometer or an ideal torque source drove the rotor in place of the winding. */
    boolean idealSource;

    private final double restSpeed;
    /** The motor torque per unit of load at the output, without losses. It is 0 where the motor never holds a load. */
    private final double holdingLever;
    /** What the sum of the torque's squares would gain if friction did not help to hold the load at rest. */
    private double relievedSquares;

    private int stepsToPoint;
    private long steps;
    private double torqueSquares;
    private double speeds;

    MotorDuty(Drive drive) {
        Figures figures = new Figures(drive);
        points = new OperatingPoints(
                figures.idealMotorSpeed(),
                figures.stallCurrent() * drive.motor().torqueConstant());
        currents = new CurrentHistory(drive.step());
        restSpeed = REST * figures.idealMotorSpeed();
        boolean holds =
                drive.steppingIndex().isEmpty() && drive.links().stream().noneMatch(Link::selfLocks);
        holdingLever = holds ? drive.meanSlope() : 0;
    }

    void add(Plant plant, boolean bypassed) {
        double torque = plant.motorTorque();
        double speed = plant.velocity(0);
        steps++;
        torqueSquares += torque * torque;
        speeds += Math.abs(speed);
        if (Math.abs(speed) < restSpeed && torque != 0) {
            double holding = holdingLever * plant.load();
            relievedSquares += Math.max(0, holding * holding - torque * torque);
        }
        currents.add(plant.current() * plant.current() + plant.fieldCurrent() * plant.fieldCurrent());
        if (--stepsToPoint <= 0 || Math.abs(torque) > peakTorque || Math.abs(speed) > peakSpeed) {
            stepsToPoint = STEPS_PER_POINT;
            addPoint(speed, torque);
        }
        if (plant.temperature() > peakTemperature) {
            peakTemperature = plant.temperature();
        }
        if (bypassed) {
            openLoop = true;
            idealSource |= plant.hasIdealSource();
        }
    }

    private void addPoint(double speed, double torque) {
        peakTorque = Math.max(peakTorque, Math.abs(torque));
        peakSpeed = Math.max(peakSpeed, Math.abs(speed));
        points.add(Math.abs(speed), Math.abs(torque), torque * speed < 0);
    }

    double rmsTorque() {
        return Math.sqrt(torqueSquares / (double) steps);
    }

    /** Returns the rms torque if the powered motor had carried the whole load at rest, with no help from friction. */
    double unaidedRmsTorque() {
        return Math.sqrt((torqueSquares + relievedSquares) / (double) steps);
    }

    double meanSpeed() {
        return speeds / (double) steps;
    }
}
