package org.wavedrive.core.sim;

import java.util.Optional;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.plant.Plant;

/** Why an axis does not move although something pushes it. A stuck gear is right, but it looks like a bug. */
public enum Standstill {
    JAMMED("The output is jammed by an injected fault."),
    END_STOP("The load is against an end stop."),
    OPEN_WINDING("The winding is open, so the motor gives no torque."),
    CURRENT_LIMIT("The motor is at its current limit, and that torque is too little for the load and friction."),
    VOLTAGE_LIMIT("The motor is stalled at full voltage: its torque is too little for the load and friction."),
    SELF_LOCKED("The drive is self-locked: the load cannot turn it backward."),
    DWELL("The stepping gear is in a dwell, where the load cannot turn the generator."),
    STUCK("The axis is stuck: what pushes it is less than its static friction.");

    /** Below this share of its top speed the motor counts as still. */
    private static final double STILL = 1e-4;

    private final String explanation;

    Standstill(String explanation) {
        this.explanation = explanation;
    }

    /** Returns the reason as a sentence. */
    public String explanation() {
        return explanation;
    }

    /** Returns why the axis stands now, unless it moves, is held on purpose or is left alone. It allocates. */
    public static Optional<Standstill> of(Simulation simulation) {
        Plant plant = simulation.plant();
        if (plant.isJammed()) {
            return Optional.of(JAMMED);
        }
        if (plant.endStopEffort() != 0) {
            return Optional.of(END_STOP);
        }
        boolean powered = simulation.controller().isPowered();
        if (plant.isWindingBroken() && (powered || simulation.isOpenLoop())) {
            return Optional.of(OPEN_WINDING);
        }
        double still = STILL * new Figures(plant.drive()).idealMotorSpeed();
        double speed = plant.velocity(0);
        boolean gaining = speed * Math.signum(plant.motorTorque()) > still;
        // The amplifier overrules the current loop, which in turn leaves the velocity loop asking in vain.
        boolean outOfVoltage = simulation.probes().isVoltageLimited() && !plant.isCurrentLimited();
        if (!gaining
                && (outOfVoltage
                        || plant.isCurrentLimited()
                        || simulation.probes().isCurrentLimited())) {
            return Optional.of(outOfVoltage ? VOLTAGE_LIMIT : CURRENT_LIMIT);
        }
        boolean holding = powered && simulation.controller().mode() != Mode.TORQUE;
        return speed != 0 || holding || plant.isSpeedImposed()
                ? Optional.empty()
                : unheld(plant, powered || simulation.isOpenLoop() ? plant.motorTorque() : 0);
    }

    private static Optional<Standstill> unheld(Plant plant, double torque) {
        Drive drive = plant.drive();
        if (plant.load() == 0) {
            return torque == 0 ? Optional.empty() : Optional.of(STUCK);
        }
        if (torque * plant.load() >= 0 && drive.links().stream().anyMatch(Link::selfLocks)) {
            return Optional.of(SELF_LOCKED);
        }
        return Optional.of(torque == 0 && isInDwell(plant) ? DWELL : STUCK);
    }

    private static boolean isInDwell(Plant plant) {
        Drive drive = plant.drive();
        return drive.steppingIndex().stream()
                .anyMatch(gear -> Math.abs(Math.IEEEremainder(plant.position(gear), Math.PI))
                        <= Stepping.stillHalfWidth(
                                drive.links().get(gear).stepping().orElseThrow()));
    }
}
