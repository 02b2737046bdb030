package org.wavedrive.core.plant;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.HomeSwitch;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;

/**
 * The sensors on a {@link Plant}, including their injectable faults. They are the only path from the true state to the
 * controller. A sensor set belongs to the plant's thread and allocates nothing.
 */
public final class SensorSet {
    /** The state of a switch's contact. */
    public enum Contact {
        WORKING,
        STUCK_ON,
        STUCK_OFF;

        boolean reads(boolean pressed) {
            return this == WORKING ? pressed : this == STUCK_ON;
        }
    }

    private final Plant plant;
    private final Channel encoder;
    private final Channel scale;
    private final Channel currentAlpha;
    private final @Nullable Channel currentBeta;
    private final DelayLine counterDelay;
    private final double encoderNoise;
    /** Whether the motor is linear, so that its encoder and the scale are one sensor. */
    private final boolean encoderIsScale;

    private final Range switches;
    private final @Nullable IndexLatch index;
    private final @Nullable HomeSwitch homeSwitch;
    /** Whether the home switch's cam returns in every revolution, as on a rotary table without end stops. */
    private final boolean camRepeats;
    /**
     * The index of the body that carries the step counter's disc (the wave generator), or -1 without a stepping gear.
     */
    private final int waveGenerator;

    private double lastAngle;
    private double lostAngle;
    private double dropFraction;
    private boolean frozen;
    private long sector;
    private double sectorAngle;
    private long count;
    private long pulsesToMiss;
    private Contact lowContact = Contact.WORKING;
    private Contact highContact = Contact.WORKING;
    private Contact homeContact = Contact.WORKING;

    public SensorSet(Plant plant) {
        this.plant = plant;
        Drive drive = plant.drive();
        Section sensors = drive.get(Drive.SENSORS);
        SplittableRandom seeds =
                new SplittableRandom(drive.get(Drive.SIMULATION).get(Solver.SEED));
        Function<Key<Double>, DelayLine> delay = key -> new DelayLine(sensors.get(key), drive.step());
        Supplier<Channel> current = () -> new Channel(
                sensors.get(Sensors.CURRENT_RESOLUTION),
                sensors.get(Sensors.CURRENT_NOISE),
                delay.apply(Sensors.CURRENT_DELAY),
                seeds.split());
        encoderNoise = drive.encoder().noise();
        encoder = new Channel(
                drive.encoder().resolution(),
                encoderNoise,
                new DelayLine(drive.encoder().delay(), drive.step()),
                seeds.split());
        scale = new Channel(
                sensors.get(Sensors.SCALE_RESOLUTION),
                sensors.get(Sensors.SCALE_NOISE),
                delay.apply(Sensors.SCALE_DELAY),
                seeds.split());
        encoderIsScale = drive.motorAxis() == Axis.LINEAR;
        currentAlpha = current.get();
        currentBeta = drive.motor().hasPhases() ? current.get() : null;
        counterDelay = delay.apply(Sensors.COUNTER_DELAY);
        switches = Load.switches(drive.get(Drive.LOAD));
        index = sensors.get(Sensors.INDEX)
                ? new IndexLatch(
                        Sensors.indexAngle(sensors),
                        drive.encoder().resolution(),
                        drive.encoder().delay(),
                        drive.step())
                : null;
        homeSwitch = HomeSwitch.of(sensors).orElse(null);
        camRepeats = homeSwitch != null
                && homeSwitch.isCam()
                && drive.axis() == Axis.ROTARY
                && Double.isInfinite(switches.min());
        waveGenerator = drive.steppingIndex().orElse(-1);
    }

    /** Samples every sensor. Call it once before the first step and once after each. */
    public void sample(Feedback into) {
        double angle = plant.position(0);
        if (frozen || dropFraction > 0) {
            lostAngle += (frozen ? 1 : dropFraction) * (angle - lastAngle);
        }
        lastAngle = angle;
        if (!frozen) {
            into.motorAngle = encoder.read(angle - lostAngle);
        }
        if (index != null) {
            index.sample(angle, angle - lostAngle, frozen, into);
        }
        double position = plant.outputPosition();
        into.outputPosition = encoderIsScale ? into.motorAngle : scale.read(position);
        into.current = currentAlpha.read(plant.motor.currentAlpha());
        if (currentBeta != null) {
            into.currentBeta = currentBeta.read(plant.motor.currentBeta());
        }
        into.supply = plant.motor.supply;
        into.lowSwitch = lowContact.reads(position <= switches.min());
        into.highSwitch = highContact.reads(position >= switches.max());
        if (homeSwitch != null) {
            double turns = camRepeats ? Math.floor((position - homeSwitch.lowEdge()) / (2 * Math.PI)) : 0;
            into.homeSwitch = homeContact.reads(homeSwitch.isPressedAt(position - 2 * Math.PI * turns));
        }
        if (waveGenerator >= 0) {
            into.stepCount = (long) counterDelay.pass((double) countSteps());
        }
    }

    /**
     * The two edges of the disc pass the light barrier in the middle of the move sectors. The counter detects the
     * direction.
     */
    private long countSteps() {
        double angle = plant.position(waveGenerator);
        if (Math.abs(angle - sectorAngle) < Math.PI / 2) {
            return count;
        }
        long now = Math.round(angle / Math.PI);
        sectorAngle = now * Math.PI;
        if (now != sector && pulsesToMiss > 0) {
            pulsesToMiss--;
        } else {
            count += now - sector;
        }
        sector = now;
        return count;
    }

    /** Freezes or releases the encoder's count. Motion that occurs while it is frozen is never counted. */
    public void setEncoderFrozen(boolean stopped) {
        frozen = stopped;
    }

    public boolean isEncoderFrozen() {
        return frozen;
    }

    /** Sets an RMS noise in rad, which adds to the encoder's own noise. */
    public void setAddedEncoderNoise(double noise) {
        encoder.noise = Math.sqrt(encoderNoise * encoderNoise + noise * noise);
    }

    /** Sets the fraction of its counts that the encoder loses, from 0 to 1. */
    public void setEncoderDrop(double share) {
        dropFraction = share;
    }

    /** Makes the step counter miss its next pulses. */
    public void missPulses(long pulses) {
        pulsesToMiss = pulses;
    }

    /** Sets the state of the low or the high limit switch. */
    public void setContact(boolean low, Contact contact) {
        if (low) {
            lowContact = contact;
        } else {
            highContact = contact;
        }
    }

    /** Sets the state of the home switch. */
    public void setHomeContact(Contact contact) {
        homeContact = contact;
    }

    /** Restores every sensor. Counts that were lost stay lost. */
    public void clearDefects() {
        frozen = false;
        dropFraction = 0;
        pulsesToMiss = 0;
        encoder.noise = encoderNoise;
        lowContact = Contact.WORKING;
        highContact = Contact.WORKING;
        homeContact = Contact.WORKING;
    }
}
