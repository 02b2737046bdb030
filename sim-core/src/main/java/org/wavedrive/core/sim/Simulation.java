package org.wavedrive.core.sim;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Cia402;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.plant.SensorSet;
import org.wavedrive.core.table.Curve;

/**
 * A plant, its sensors and its controller, advanced in fixed steps. It starts at rest and disabled.
 *
 * <p>One thread owns a simulation. After construction no method allocates, locks or does I/O, and the same inputs and
 * seed give the same bits. A command holds until the next one.
 */
public final class Simulation {
    private final Plant plant;
    private final SensorSet sensors;
    private final Feedback feedback = new Feedback();
    private final Controller controller;
    private final Cia402 cia402;
    private final Probes probes;
    private final StepGauge gauge;
    private final Curve[] nominalLaws;
    private final double step;
    private final double rate;
    private final int stepsPerSample;

    private final Held load = new Held();
    private final Held motion = new Held();
    private long steps;
    private int stepsToSample;
    private boolean plantOutside;
    private boolean repeating = true;
    private long lastRepeat;
    private long timeouts;
    private Reply streamReply = Reply.OK;

    // The controller's output waits here for one sample, as it would in a PWM unit's shadow register.
    private boolean nextPowered;
    private double nextAlpha;
    private double nextBeta;

    /** A command that is in force. */
    private static final class Held {
        @Nullable
        Command command;

        @Nullable
        Waveform waveform;

        double pace;
        long start;
        /** Whether it is up to its sender to repeat it. */
        boolean once;
    }

    /** Makes a simulation with the drive's own controller. */
    public Simulation(Drive drive) {
        this(drive, ControllerConfig.of(drive), OptionalDouble.empty());
    }

    /**
     * Makes a simulation whose controller may have been configured for another drive than it runs.
     *
     * @param initialPosition where the load alone is moved to before the start, in rad or m
     * @throws IllegalArgumentException if the current loop's period is not a multiple of the drive's step
     */
    public Simulation(Drive drive, ControllerConfig config, OptionalDouble initialPosition) {
        step = drive.step();
        double period = config.get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
        if (!Solver.isMultiple(period, step)) {
            throw new IllegalArgumentException("the current loop's period must be a multiple of the simulation's step");
        }
        // With a whole rate, a time such as 20/20000 is the very double that "1 ms" is.
        rate = Solver.isMultiple(1, step) ? Math.rint(1 / step) : 1 / step;
        stepsPerSample = Solver.count(period, step);
        plant = new Plant(drive);
        initialPosition.ifPresent(plant::placeLoad);
        sensors = new SensorSet(plant);
        sensors.sample(feedback);
        controller = new Controller(config, feedback);
        cia402 = new Cia402(controller);
        probes = new Probes(controller);
        gauge = new StepGauge(plant);
        nominalLaws = drive.links().stream().map(Curve::nominal).toArray(Curve[]::new);
    }

    /** Advances by one time step. */
    public void step() {
        if (load.waveform != null) {
            plant.setLoad(load.waveform.at(age(load, 0.5)));
        }
        if (stepsToSample == 0) {
            stepsToSample = stepsPerSample;
            control();
        }
        stepsToSample--;
        Command command = motion.command;
        Waveform waveform = motion.waveform;
        if (waveform != null && command != null && command.isOpenLoop()) {
            driveOpenLoop(command, waveform);
        }
        steps++;
        if (!plantOutside) {
            plant.step();
            sensors.sample(feedback);
            gauge.update(steps * step);
        }
    }

    /** From now on the steps run the controller alone. The caller fills in {@link #feedback()} from a real plant. */
    public void useOutsidePlant() {
        plantOutside = true;
    }

    /** Before the first step, sets the clock to a number of steps. */
    void continueAt(long count) {
        steps = count;
    }

    boolean isPlantOutside() {
        return plantOutside;
    }

    /** Advances by a time in s, to the nearest step. */
    public void advance(double time) {
        for (long i = stepsIn(time); i > 0; i--) {
            step();
        }
    }

    private double age(Held held, double shareOfStep) {
        return ((double) (steps - held.start) + shareOfStep) * step;
    }

    private void driveOpenLoop(Command command, Waveform waveform) {
        if (command == Command.MOTOR_SPEED) {
            plant.imposeSpeed(waveform.at(age(motion, 0)), waveform.at(age(motion, 1)));
        } else {
            dispatch(command, waveform.at(age(motion, 0.5)), 0);
        }
    }

    private void control() {
        if (controller.isPositionLoopNext()) {
            repeat();
        }
        if (!isOpenLoop()) {
            if (nextPowered) {
                plant.applyStatorVoltage(nextAlpha, nextBeta);
            } else {
                plant.disable();
            }
        }
        controller.update();
        nextPowered = controller.isPowered();
        nextAlpha = controller.voltage();
        nextBeta = controller.voltageBeta();
    }

    /** Does what a master does in each cycle. A stream ends when the drive leaves the enabled state. */
    private void repeat() {
        Command command = motion.command;
        if (repeating && !motion.once) {
            lastRepeat = steps;
            controller.keepAlive();
        } else if (isOpenLoop() || (motion.waveform != null && command != Command.MOVE_TO)) {
            guard();
        }
        if (command != null && motion.waveform != null && !isOpenLoop()) {
            if (controller.state() == State.ENABLED) {
                streamReply = dispatch(command, motion.waveform.at(age(motion, 0)), motion.pace);
            } else {
                motion.waveform = null;
            }
        }
    }

    /** The watchdog for what the controller's own cannot see: open-loop commands, and streams that are made here. */
    private void guard() {
        double timeout = controller.settings().get(Protection.WATCHDOG);
        if (timeout > 0 && steps - lastRepeat >= stepsIn(timeout)) {
            timeouts += isOpenLoop() ? 1 : 0;
            controller.trip(Fault.WATCHDOG);
            hold(motion, Command.STOP, null, 0);
        }
    }

    /** Returns how often an open-loop command has not been repeated in time. */
    long timeouts() {
        return timeouts;
    }

    /** Gives a command as a link does: if it is continuous, it must be given again before the watchdog runs out. */
    public Reply commandOnce(Action.Order order) {
        return command(order, true);
    }

    /** Gives a command with a constant value in SI units. */
    public Reply command(Command command, double value) {
        return command(command, value, null, 0, false);
    }

    /** Gives a command whose value may vary. Its waveform's time starts now. */
    public Reply command(Action.Order order) {
        return command(order, false);
    }

    private Reply command(Action.Order order, boolean once) {
        Waveform value = order.value();
        boolean varies = order.command().form() == Command.Form.VARYING && !(value instanceof Waveform.Constant);
        return command(order.command(), value.at(0), varies ? value : null, order.pace(), once);
    }

    private Reply command(Command command, double value, @Nullable Waveform waveform, double pace, boolean once) {
        if (!Range.ANY.contains(value)) {
            return Double.isFinite(value) ? Reply.OUT_OF_RANGE : Reply.NOT_FINITE;
        }
        if (command.isOpenLoop()) {
            Reply bypass = controller.checkBypass();
            if (!bypass.isAccepted()) {
                return bypass;
            }
            controller.disable();
        }
        Mode mode = controller.mode();
        Reply reply = dispatch(command, value, pace);
        if (!reply.isAccepted()) {
            return reply;
        }
        if (command == Command.LOAD) {
            hold(load, command, waveform, pace);
        } else if (replacesMotion(command) || command == Command.ENABLE || controller.mode() != mode) {
            hold(motion, command, waveform, pace);
            motion.once = once;
            lastRepeat = steps;
            streamReply = reply;
        } else if (isOpenLoop() && (controller.isPowered() || Precedence.stopOf(command, value) != Stop.NONE)) {
            hold(motion, command, null, 0);
        }
        return reply;
    }

    /** A target that the mode does not use is only stored. */
    private boolean replacesMotion(Command command) {
        Mode mode = controller.mode();
        return switch (command) {
            case TARGET_POSITION -> mode == Mode.PROFILE_POSITION || mode == Mode.CYCLIC_POSITION;
            case TARGET_VELOCITY -> mode.usesVelocity();
            case TARGET_TORQUE -> mode.usesTorque();
            default -> command.isMotion();
        };
    }

    private void hold(Held held, Command command, @Nullable Waveform waveform, double pace) {
        held.command = command;
        held.waveform = waveform;
        held.pace = pace;
        held.start = steps;
    }

    private Reply dispatch(Command command, double value, double pace) {
        Reply reply = Reply.OK;
        switch (command) {
            case LOAD -> plant.setLoad(value);
            case VOLTAGE -> plant.applyVoltage(value);
            case CURRENT -> plant.applyCurrent(value);
            case MOTOR_TORQUE -> plant.applyTorque(value);
            case MOTOR_SPEED -> plant.imposeSpeed(value, value);
            case MOVE_TO -> reply = controller.moveTo(value, pace);
            case MOVE_BY -> reply = controller.moveBy(value, pace);
            case JUMP_BY -> reply = controller.jumpBy(value);
            case STEPS -> reply = controller.steps(value, pace);
            case VELOCITY -> reply = controller.velocity(value);
            case FOLLOW -> reply = controller.follow(value);
            case TORQUE -> reply = controller.torque(value);
            case HOME -> reply = controller.home(value);
            case STOP -> controller.stop();
            case QUICK_STOP -> controller.quickStop();
            case RESET -> reply = controller.reset();
            case ENABLE -> reply = value != 0 ? controller.enable() : switchOff();
            case MODE -> reply = setMode(Mode.of(value));
            case CONTROLWORD -> reply = value == Math.rint(value) ? cia402.write((int) value) : Reply.OUT_OF_RANGE;
            case TARGET_POSITION -> reply = cia402.setTargetPosition(value);
            case TARGET_VELOCITY -> reply = cia402.setTargetVelocity(value);
            case TARGET_TORQUE -> reply = cia402.setTargetTorque(value);
        }
        return reply;
    }

    private Reply switchOff() {
        controller.disable();
        return Reply.OK;
    }

    private Reply setMode(@Nullable Mode mode) {
        if (mode == null) {
            return Reply.OUT_OF_RANGE;
        }
        cia402.setMode(mode);
        return Reply.OK;
    }

    /** Sets whether the last command is repeated, as a master would. It is at first; if not, the watchdog runs out. */
    public void setRepeating(boolean on) {
        repeating = on;
    }

    /** Returns whether an open-loop command is in force. */
    public boolean isOpenLoop() {
        return motion.command != null && motion.command.isOpenLoop();
    }

    /** Returns the answer to the latest value of the motion command in force. */
    Reply streamReply() {
        return streamReply;
    }

    /** Returns the number of steps made. */
    public long steps() {
        return steps;
    }

    /** Returns the simulated time in s. */
    public double time() {
        return timeOf(steps);
    }

    /** Returns the time that a number of steps takes, in s. */
    public double timeOf(long count) {
        return count / rate;
    }

    /** Returns the whole number of steps that is nearest to a time in s. */
    public long stepsIn(double time) {
        return Math.round(time * rate);
    }

    public Plant plant() {
        return plant;
    }

    public Controller controller() {
        return controller;
    }

    /** Returns what the sensors report now. */
    public Feedback feedback() {
        return feedback;
    }

    SensorSet sensors() {
        return sensors;
    }

    Cia402 cia402() {
        return cia402;
    }

    Probes probes() {
        return probes;
    }

    StepGauge gauge() {
        return gauge;
    }

    double transmissionError() {
        double position = plant.position(0);
        for (Curve law : nominalLaws) {
            position = law.evaluate(position);
        }
        return plant.outputPosition() - position;
    }
}
