package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.Direction;

/**
 * A test on the nonlinear model: the moves of a {@link MovePlan}, each with a rest after it, and then a step of disturbance torque.
 * The step acts at the motor because a self-locking screw or a dwell would hide a step of the load. Errors are at the output, in rad
 * or m, and currents are fractions of the current limit.
 */
@Internal
public final class MoveTest {
    /** The disturbance step, as a fraction of the current limit. */
    private static final double DISTURBANCE = 0.3;

    /** The RMS current at rest, about its mean, above which a drive hunts; as a fraction of the current limit. */
    static final double HUNTING_THRESHOLD = 0.1;

    /** The axis must be at rest during this last fraction of each rest. */
    private static final double QUIET_SHARE = 0.25;

    /** An oscillation counts as hunting only if it lasts this long after a move, in s. */
    private static final double RINGING_TIME = 1;

    /** The plot of the error has about this many points for each move. */
    private static final int POINTS = 1500;

    private final Simulation simulation;
    private final Probes probes;
    private final Signal deviation;
    private final double limit;
    private final double window;
    private final long stride;
    private final DoubleStream.Builder plotted = DoubleStream.builder();
    private final Tally forward = new Tally();
    private final Tally backward = new Tally();
    private final Tally disturbed = new Tally();
    private final Tally current = new Tally();
    private final Tally currentSteps = new Tally();
    private final List<Tally> ringing = new ArrayList<>();
    private final double[] errors;
    private final boolean nearlyHunts;
    private final boolean huntsAcrossCounts;
    private final boolean chatters;
    private final boolean calm;

    private boolean arrives = true;
    private long samples;
    private double largest;
    private double lastCurrent;
    private double restingNoise;
    private double lastRinging;

    /** Runs the test. */
    MoveTest(Drive drive, MovePlan plan) {
        ControllerConfig config = ControllerConfig.of(drive);
        limit = config.get(Drive.CONTROL).get(Control.CURRENT_LIMIT);
        window = config.get(Drive.CONTROL).get(Control.POSITION_WINDOW);
        simulation = new Simulation(drive, config, OptionalDouble.empty());
        probes = new Probes(simulation.controller());
        deviation = new Signals(drive).get("output.deviation");
        stride = simulation.stepsIn(plan.longest()) / POINTS + 1;
        boolean rests = true;
        for (Action.Order move : plan.moves()) {
            Tally error = move.value().at(0) > 0 ? forward : backward;
            move(move, plan.longest(), error);
            rests &= rest(plan.rest(), MovePlan.restFor(config), error);
        }
        simulation.controller().excite(-DISTURBANCE * limit);
        for (long step = simulation.stepsIn(plan.rest()); step > 0; step--) {
            step(disturbed);
        }
        errors = plotted.build().toArray();
        nearlyHunts = HuntingTest.hunts(drive, HuntingTest.RESERVE);
        huntsAcrossCounts = nearlyHunts && HuntingTest.hunts(drive, 1);
        chatters = ChatterTest.chatters(drive);
        calm = rests && !chatters && fault() == Fault.NONE && SaturationTest.recovers(drive, config);
    }

    private void step(Tally error) {
        simulation.step();
        error.add(probes.error());
        largest = Math.abs(probes.error()) > Math.abs(largest) ? probes.error() : largest;
        if (++samples % stride == 0) {
            plotted.add(largest);
            largest = 0;
        }
    }

    /** Runs until the reference has moved and stopped again. */
    private void move(Action.Order move, double longest, Tally error) {
        simulation.command(move);
        boolean started = false;
        for (long step = simulation.stepsIn(longest);
                step > 0 && (!started || probes.referenceVelocity() != 0);
                step--) {
            step(error);
            started |= probes.referenceVelocity() != 0;
            double command = probes.currentCommand() / limit;
            current.add(command);
            current.add(simulation.plant().current() / limit);
            if (command != lastCurrent) {
                currentSteps.add(command - lastCurrent);
                lastCurrent = command;
            }
        }
    }

    /**
     * Returns whether the axis stops oscillating. The figures cover the plan's time, so that they compare between gains, but slow gains
     * get the time that they need.
     */
    private boolean rest(double planned, double needed, Tally error) {
        Tally load = new Tally();
        for (long step = simulation.stepsIn((1 - QUIET_SHARE) * planned); step > 0; step--) {
            restStep(error, load);
        }
        Stillness end = observe(QUIET_SHARE * planned, () -> restStep(error, load));
        ringing.add(load);
        lastRinging = Math.max(lastRinging, end.load().range());
        double allowed = Math.max(needed, isQuiet(end) ? 0 : RINGING_TIME);
        if (allowed > planned) {
            simulation.advance((1 - QUIET_SHARE) * (allowed - planned));
            end = observe(QUIET_SHARE * allowed, simulation::step);
        }
        restingNoise = Math.max(restingNoise, end.current().deviation());
        arrives &= Math.abs(end.error().mean()) <= Math.max(2 * window, 0.05 * peakError());
        return isQuiet(end);
    }

    private void restStep(Tally error, Tally load) {
        step(error);
        current.add(probes.currentCommand() / limit);
        load.add(deviation.read(simulation) + probes.error());
    }

    /** The load's position, the following error and the current at the end of a rest. */
    private record Stillness(Tally load, Tally error, Tally current) {}

    private Stillness observe(double time, Runnable step) {
        Stillness seen = new Stillness(new Tally(), new Tally(), new Tally());
        for (long left = simulation.stepsIn(time); left > 0; left--) {
            step.run();
            seen.load().add(deviation.read(simulation));
            seen.error().add(probes.error());
            seen.current().add(probes.currentCommand() / limit);
        }
        return seen;
    }

    private boolean isQuiet(Stillness end) {
        boolean hunts = end.error().max() > 2 * window && end.error().min() < -2 * window;
        return !hunts && end.current().deviation() < HUNTING_THRESHOLD;
    }

    /** Returns whether the drive neither faulted nor kept oscillating, in a steady run, after each move and after a pulse that saturates the amplifier. */
    public boolean isCalm() {
        return calm;
    }

    /** Returns whether the drive {@link #isCalm}, and also reached each target within the rest. Static friction can delay that. */
    public boolean isSettled() {
        return calm && arrives;
    }

    /** Returns whether a self-locking stage keeps the load vibrating in a steady run. */
    boolean chatters() {
        return chatters;
    }

    /** Returns whether the motor keeps swinging across the counts of a coarse encoder at some target. */
    boolean huntsAcrossCounts() {
        return huntsAcrossCounts;
    }

    /** Returns whether it does that with somewhat higher gains. */
    boolean nearlyHunts() {
        return nearlyHunts;
    }

    public Fault fault() {
        return simulation.controller().fault();
    }

    /** Returns the RMS following error over the moves and the rests after them. */
    public double rmsError() {
        return rmsError(Direction.BOTH);
    }

    /** Returns the RMS following error over the moves in a direction and the rests after them. */
    public double rmsError(Direction direction) {
        return switch (direction) {
            case FORWARD -> forward.rms();
            case BACKWARD -> backward.rms();
            case BOTH -> Math.hypot(forward.rms(), backward.rms()) / Math.sqrt(2);
        };
    }

    /** Returns the largest following error in that time. */
    public double peakError() {
        return Math.max(forward.peak(), backward.peak());
    }

    /** Returns the largest error after the step of 30 % of the current limit. */
    public double disturbanceError() {
        return disturbed.peak();
    }

    /** Returns the largest current of the moves, commanded or real. */
    public double peakCurrent() {
        return current.peak();
    }

    /** Returns the current command's RMS about its mean at rest. */
    public double currentNoise() {
        return restingNoise;
    }

    /** Returns the RMS noise of the current command in motion. It is taken from the command's steps, as if the noise were white. */
    public double movingNoise() {
        return currentSteps.rms() / Math.sqrt(2);
    }

    /** Returns the load's largest oscillation, peak to peak, at the end of a rest. A motor that is held stiffly does not damp it. */
    public double ringing() {
        return lastRinging;
    }

    /** Returns the load's RMS oscillation over the rests, as far as the position sensor does not see it. */
    public double rmsRinging() {
        return Math.sqrt(ringing.stream()
                .mapToDouble(load -> Math.pow(load.deviation(), 2))
                .average()
                .orElse(0));
    }

    /** Returns the time between two points of {@link #errors()}, in s. */
    public double interval() {
        return simulation.timeOf(stride);
    }

    /** Returns the largest following error in each interval. */
    public double[] errors() {
        return errors.clone();
    }
}
