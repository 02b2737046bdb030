package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.plant.Plant;

/** Finds out why an axis stands. It allocates nothing. */
final class Diagnosis {
    /** Below this share of its top speed the motor counts as still. */
    private static final double STILL = 1e-4;

    private final Simulation simulation;
    private final Plant plant;
    private final double stillSpeed;
    private final boolean selfLocks;
    private final int generator;
    /** Negative without a stepping gear. */
    private final double dwellHalfWidth;

    Diagnosis(Simulation simulation) {
        this.simulation = simulation;
        plant = simulation.plant();
        Drive drive = plant.drive();
        stillSpeed = STILL * new Figures(drive).idealMotorSpeed();
        selfLocks = drive.links().stream().anyMatch(Link::selfLocks);
        generator = drive.steppingIndex().orElse(0);
        dwellHalfWidth = drive.links().stream()
                .flatMap(link -> link.stepping().stream())
                .mapToDouble(Stepping::stillHalfWidth)
                .findFirst()
                .orElse(-1);
    }

    /** Returns why the axis stands now, or null if it moves, is held on purpose or is left alone. */
    @Nullable
    Standstill standstill() {
        if (simulation.steps() == 0 || simulation.hasExternalPlant()) {
            return null;
        }
        if (plant.isJammed()) {
            return Standstill.JAMMED;
        }
        if (plant.endStopEffort() != 0) {
            return Standstill.END_STOP;
        }
        boolean powered = simulation.controller().isPowered();
        boolean driven = powered || simulation.isOpenLoop();
        if (plant.isWindingBroken() && driven) {
            return Standstill.OPEN_WINDING;
        }
        if (powered && simulation.sensors().isEncoderFrozen()) {
            return Standstill.ENCODER_FROZEN;
        }
        double speed = plant.velocity(0);
        boolean gaining = speed * Math.signum(plant.motorTorque()) > stillSpeed;
        // The amplifier overrules the current loop, which in turn leaves the velocity loop asking in vain.
        boolean outOfVoltage = simulation.probes().isVoltageLimited() && !plant.isCurrentLimited();
        if (!gaining
                && (outOfVoltage
                        || plant.isCurrentLimited()
                        || simulation.probes().isCurrentLimited())) {
            return outOfVoltage ? Standstill.VOLTAGE_LIMIT : Standstill.CURRENT_LIMIT;
        }
        boolean holding = powered && !simulation.controller().mode().usesTorque();
        return speed != 0 || holding || plant.isSpeedImposed() ? null : unheld(driven ? plant.motorTorque() : 0);
    }

    private @Nullable Standstill unheld(double torque) {
        if (plant.load() == 0) {
            return torque == 0 ? null : Standstill.STUCK;
        }
        if (torque * plant.load() >= 0 && selfLocks) {
            return Standstill.SELF_LOCKED;
        }
        boolean inDwell = Math.abs(Math.IEEEremainder(plant.position(generator), Math.PI)) <= dwellHalfWidth;
        return torque == 0 && inDwell ? Standstill.DWELL : Standstill.STUCK;
    }
}
