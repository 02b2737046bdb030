package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.plant.Plant;

/** Finds the reason why an axis is at a standstill. It allocates nothing. */
final class StandstillDiagnosis {
    /** The motor counts as stationary below this fraction of its ideal no-load speed. */
    private static final double STANDSTILL_FRACTION = 1e-4;

    private final Simulation simulation;
    private final Plant plant;
    private final double standstillSpeed;
    private final boolean selfLocks;
    private final int waveGenerator;
    /** Half the angular width of a dwell in rad, or a negative value if the drive has no stepping gear. */
    private final double dwellHalfWidth;

    StandstillDiagnosis(Simulation simulation) {
        this.simulation = simulation;
        plant = simulation.plant();
        Drive drive = plant.drive();
        standstillSpeed = STANDSTILL_FRACTION * new Figures(drive).idealMotorSpeed();
        selfLocks = drive.links().stream().anyMatch(Link::selfLocks);
        waveGenerator = drive.steppingIndex().orElse(0);
        dwellHalfWidth = drive.links().stream()
                .flatMap(link -> link.stepping().stream())
                .mapToDouble(Stepping::stillHalfWidth)
                .findFirst()
                .orElse(-1);
    }

    /** Returns the reason for the standstill, or null if the axis moves, is held in position or has no load on it. */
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
        if (simulation.probes().isMicrostepping()) {
            // A stepper is at its current limit at rest and at its voltage limit at speed, and its stall is an event.
            return null;
        }
        double speed = plant.velocity(0);
        if (plant.isBrakeEngaged() && speed == 0) {
            // Under the controller, the brake's own events already explain the standstill.
            return simulation.isOpenLoop() && !plant.isBrakePowered() && plant.motorTorque() != 0
                    ? Standstill.BRAKED
                    : null;
        }
        boolean movesWithTorque = speed * Math.signum(plant.motorTorque()) > standstillSpeed;
        // A limit in an inner loop also saturates the loops around it, so the innermost limit is the cause.
        boolean outOfVoltage = simulation.probes().isVoltageLimited() && !plant.isCurrentLimited();
        if (!movesWithTorque
                && (outOfVoltage
                        || plant.isCurrentLimited()
                        || simulation.probes().isCurrentLimited())) {
            return outOfVoltage ? Standstill.VOLTAGE_LIMIT : Standstill.CURRENT_LIMIT;
        }
        boolean holding = powered && !simulation.controller().mode().usesTorque();
        return speed != 0 || holding || plant.isSpeedImposed()
                ? null
                : passiveStandstill(driven ? plant.motorTorque() : 0);
    }

    /** Explains the standstill of an axis that no position or velocity loop is holding. */
    private @Nullable Standstill passiveStandstill(double torque) {
        if (plant.load() == 0) {
            return torque == 0 ? null : Standstill.STUCK;
        }
        if (torque * plant.load() >= 0 && selfLocks) {
            return Standstill.SELF_LOCKED;
        }
        boolean inDwell = Math.abs(Math.IEEEremainder(plant.position(waveGenerator), Math.PI)) <= dwellHalfWidth;
        return torque == 0 && inDwell ? Standstill.DWELL : Standstill.STUCK;
    }
}
