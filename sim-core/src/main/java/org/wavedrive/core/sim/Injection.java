package org.wavedrive.core.sim;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.plant.SensorSet;

/** A {@link Defect} that has been prepared for one drive, so that applying it allocates nothing. Immutable. */
final class Injection {
    private final Defect defect;
    private final double amount;
    private final int stage;
    private final String side;
    private final double supply;
    private final boolean switched;

    /**
     * Prepares a fault from a section of a {@link Defect#schema()}.
     *
     * @param switched whether a link switches the fault on and off, so that repeating it has no further effect
     * @throws IllegalArgumentException if the fault does not apply to the drive
     */
    Injection(Section values, Drive drive, boolean switched) {
        this.switched = switched;
        defect = Defect.of(values);
        Defect.misfit(values, drive).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        amount = switch (defect) {
            case SUPPLY_SAG -> values.get(Defect.Keys.VOLTAGE);
            case ENCODER_NOISE -> values.get(Defect.Keys.NOISE);
            case ENCODER_DROP -> values.get(Defect.Keys.SHARE);
            case MISSED_PULSE -> values.get(Defect.Keys.PULSES).doubleValue();
            case STUCK_SWITCH -> values.get(Defect.Keys.PRESSED) ? 1 : 0;
            case ADDED_PLAY -> values.get(Defect.Keys.PLAY);
            case ADDED_FRICTION -> values.get(Defect.Keys.FRICTION);
            default -> 0;
        };
        stage = values.find(Defect.Keys.STAGE)
                .map(name -> drive.indexOf(name).orElseThrow())
                .orElse(0);
        side = values.find(Defect.Keys.SIDE).orElse("");
        supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
    }

    Defect defect() {
        return defect;
    }

    /** Returns whether both are switched faults of the same kind on the same part. */
    boolean sharesSwitchWith(Injection other) {
        return switched && other.switched && defect == other.defect && stage == other.stage && side.equals(other.side);
    }

    /** Returns whether both are switched faults of the same kind, on the same part and with the same value. */
    boolean repeats(Injection other) {
        return sharesSwitchWith(other) && amount == other.amount;
    }

    /** Starts or ends the fault. Call it on the simulation's thread, between two steps. */
    void apply(Simulation simulation, boolean on) {
        Plant plant = simulation.plant();
        SensorSet sensors = simulation.sensors();
        double value = on ? amount : 0;
        switch (defect) {
            case JAM -> plant.setJammed(on);
            case SUPPLY_SAG -> plant.setSupply(on ? amount : supply);
            case OPEN_WINDING -> plant.setWindingBroken(on);
            case OPEN_BRAKE_RESISTOR -> plant.setBrakeResistorBroken(on);
            case ENCODER_FROZEN -> sensors.setEncoderFrozen(on);
            case ENCODER_NOISE -> sensors.setAddedEncoderNoise(value);
            case ENCODER_DROP -> sensors.setEncoderDrop(value);
            case MISSED_PULSE -> sensors.missPulses((long) value);
            case STUCK_SWITCH -> {
                SensorSet.Contact stuck = amount > 0 ? SensorSet.Contact.STUCK_ON : SensorSet.Contact.STUCK_OFF;
                SensorSet.Contact contact = on ? stuck : SensorSet.Contact.WORKING;
                if (side.equals("home")) {
                    sensors.setHomeContact(contact);
                } else {
                    sensors.setContact(side.equals("low"), contact);
                }
            }
            case ADDED_PLAY -> plant.setAddedPlay(stage, value);
            case ADDED_FRICTION -> plant.setAddedFriction(value);
            case LINK_LOSS -> simulation.setRepeating(!on);
            case CLEAR -> {
                plant.clearDefects();
                sensors.clearDefects();
                simulation.setRepeating(true);
            }
        }
    }
}
