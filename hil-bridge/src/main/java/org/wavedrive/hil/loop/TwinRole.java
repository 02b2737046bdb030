package org.wavedrive.hil.loop;

import java.util.List;
import java.util.Map;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.hil.setup.ResidualKind;

/**
 * The twin role. Each frame from the rig passes the rig's commands to the model, advances the model, and is compared
 * with it.
 */
final class TwinRole implements RoleBehaviour {
    /**
     * The rig may already be moving, so the model first settles for this many mechanical time constants, without
     * comparison.
     */
    private static final double SETTLING_TIME_CONSTANTS = 7;

    private final RigClock clock;
    private final double period;
    private final boolean hasPhases;
    private final double settlingTime;
    private final Residual current;
    private final Residual speed;
    private final Residual position;

    private double comparesFrom;
    private double angleOffset;
    private double positionOffset;

    /** The period is in s. The given thresholds, in SI units, replace the default ones. */
    TwinRole(Drive drive, double period, Map<ResidualKind, Double> thresholds) {
        Figures figures = new Figures(drive);
        MotorParameters motor = drive.motor();
        double torqueConstant = motor.torqueConstant();
        this.clock = new RigClock(period);
        this.period = period;
        this.hasPhases = motor.hasPhases();
        this.settlingTime = SETTLING_TIME_CONSTANTS
                * motor.resistance()
                * figures.drivenInertia()
                / (torqueConstant * motor.emfConstant());
        double currentThreshold = 0.25 * figures.coulombFriction() / torqueConstant + 0.005 * figures.stallCurrent();
        current = residual(ResidualKind.CURRENT, thresholds, currentThreshold);
        speed = residual(ResidualKind.SPEED, thresholds, 0.02 * figures.idealMotorSpeed());
        // Under voltage commands any model error makes the position drift, so it has no default threshold.
        position = residual(ResidualKind.POSITION, thresholds, Double.POSITIVE_INFINITY);
    }

    private static Residual residual(ResidualKind kind, Map<ResidualKind, Double> thresholds, double defaultThreshold) {
        return new Residual(kind.signalName(), kind.dimension(), thresholds.getOrDefault(kind, defaultThreshold));
    }

    private List<Residual> residuals() {
        return List.of(current, speed, position);
    }

    @Override
    public Signals signals(Signals all) {
        Signals signals = all;
        for (Residual residual : residuals()) {
            signals = signals.with(
                    residual.name,
                    residual.dimension,
                    "The rig's value minus the model's value, filtered.",
                    s -> residual.value);
        }
        return signals.with(
                "residual.alarm",
                Dimension.NUMBER,
                "1 while any residual is in alarm.",
                s -> current.alarm || speed.alarm || position.alarm ? 1 : 0);
    }

    @Override
    public Reply take(Engine engine, Request request) {
        Reply reply = engine.carryOut(request);
        request.advances = true;
        if (request.syntax() == Request.Syntax.JSON) {
            return reply;
        }
        int periods = clock.periodsTo(request);
        for (int i = 0; i < periods; i++) {
            engine.advance();
        }
        if (periods == RigClock.RESTART) {
            comparesFrom = engine.simulation.time() + settlingTime;
        }
        if (periods != 0) {
            compare(engine, request, periods * period);
        }
        return reply;
    }

    private void compare(Engine engine, Request frame, double time) {
        Plant model = engine.simulation.plant();
        double angle = frame.reading(Reading.ANGLE, Double.NaN) - model.position(0);
        double output = frame.reading(Reading.POSITION, Double.NaN) - model.outputPosition();
        if (engine.simulation.time() <= comparesFrom) {
            positionOffset = output;
        } else {
            // A PMSM's phase currents depend on the rotor angle, and the model's rotor is not locked to the rig's. So
            // only the q-axis current can be compared.
            current.update(
                    frame.reading(
                                    Reading.TORQUE_CURRENT,
                                    hasPhases ? Double.NaN : frame.reading(Reading.CURRENT, Double.NaN))
                            - model.current(),
                    time,
                    engine);
            speed.update((angle - angleOffset) / time, time, engine);
            position.update(output - positionOffset, time, engine);
        }
        angleOffset = angle;
    }

    @Override
    public void tick(Engine engine) {
        // Only the rig's frames advance the model.
    }
}
