package org.wavedrive.hil.loop;

import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

/**
 * The controller role. The controller runs when the rig's frames arrive, once for each period of the rig's own time. So
 * drift and jitter between the two clocks do not appear as a speed error.
 */
final class ControllerRole implements RoleBehaviour {
    private final RigClock clock;
    private final RigEncoder encoder;
    private final double period;
    private final double anglePerStep;
    private final boolean hasPhases;
    private final boolean hasBrake;
    private final double nominalSupply;
    private long silentTicks;

    ControllerRole(Drive drive, double period) {
        this.clock = new RigClock(period);
        this.encoder = new RigEncoder(drive);
        this.period = period;
        this.anglePerStep = drive.anglePerStep();
        this.hasPhases = drive.motor().hasPhases();
        this.hasBrake = drive.brake().isPresent();
        this.nominalSupply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
    }

    @Override
    public Signals signals(Signals all) {
        Signals own = all.only(signal -> Engine.isOfController(signal) || isInput(signal))
                .with(
                        "enable",
                        Dimension.NUMBER,
                        "Whether the amplifier should be on.",
                        s -> s.controller().isPowered() ? 1 : 0)
                .with(
                        hasPhases ? Reading.VOLTAGE_ALPHA.key : "voltage",
                        Dimension.VOLTAGE,
                        "The voltage command to the amplifier.",
                        s -> s.controller().voltage());
        if (hasBrake) {
            own = own.with(
                    Command.RELEASE_BRAKE.key(),
                    Dimension.NUMBER,
                    "Whether the brake's coil should be on.",
                    s -> s.controller().releasesBrake() ? 1 : 0);
        }
        return hasPhases
                ? own.with(
                        Reading.VOLTAGE_BETA.key,
                        Dimension.VOLTAGE,
                        "The beta component of the voltage command.",
                        s -> s.controller().voltageBeta())
                : own;
    }

    /** The controller commutates by the encoder, so it has no input for Hall sensors. */
    private static boolean isInput(Signal signal) {
        return signal.name().startsWith("sensor.") && !signal.name().equals("sensor.hall");
    }

    @Override
    public Reply take(Engine engine, Request request) {
        if (request.isFromPlant()) {
            follow(engine, request);
        }
        Reply reply = engine.carryOut(request);
        request.advances = reply.isAccepted() || request.isFromPlant();
        return reply;
    }

    private void follow(Engine engine, Request frame) {
        Feedback feedback = engine.simulation.feedback();
        int periods = clock.periodsTo(frame);
        double angle = encoder.angle(frame, periods);
        double position = frame.reading(Reading.POSITION, 0);
        long count = (long) frame.reading(Reading.STEPS, (double) dwellAt(angle));
        feedback.current = frame.reading(Reading.CURRENT, 0);
        feedback.currentBeta = frame.reading(Reading.CURRENT_BETA, 0);
        feedback.supply = Math.max(0, frame.reading(Reading.SUPPLY, nominalSupply));
        feedback.lowSwitch = frame.reading(Reading.LOW_SWITCH, 0) != 0;
        feedback.highSwitch = frame.reading(Reading.HIGH_SWITCH, 0) != 0;
        // The samples of lost frames are interpolated linearly.
        for (int left = periods; left > 1; left--) {
            long before = dwellAt(feedback.motorAngle);
            feedback.motorAngle += (angle - feedback.motorAngle) / left;
            feedback.outputPosition += (position - feedback.outputPosition) / left;
            feedback.stepCount += feedback.stepCount == count ? 0 : dwellAt(feedback.motorAngle) - before;
            engine.advance();
        }
        if (periods == 0) {
            return;
        }
        silentTicks = 0;
        feedback.motorAngle = angle;
        feedback.outputPosition = position;
        feedback.stepCount = count;
        feedback.homeSwitch = frame.reading(Reading.HOME_SWITCH, 0) != 0;
        long pulses = (long) frame.reading(Reading.INDEX, (double) feedback.indexPulses);
        if (pulses != feedback.indexPulses) {
            feedback.indexPulses = pulses;
            feedback.indexAngle = encoder.indexAngle(frame);
        }
        if (periods == RigClock.RESTART) {
            engine.simulation.controller().trip(Fault.FEEDBACK_LOSS);
            engine.simulation.controller().resynchronise();
        }
        engine.advance();
    }

    private long dwellAt(double angle) {
        return anglePerStep == 0 ? 0 : Math.round(angle / anglePerStep);
    }

    @Override
    public void tick(Engine engine) {
        Controller controller = engine.simulation.controller();
        double timeout = controller.settings().get(Protection.WATCHDOG);
        if (timeout > 0 && ++silentTicks * period > timeout) {
            controller.trip(Fault.FEEDBACK_LOSS);
            engine.runner.catchUp();
        }
    }
}
