package org.wavedrive.core.sim;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Cia402;
import org.wavedrive.core.control.ControlLaw;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.plant.SensorSet;
import org.wavedrive.core.table.Curve;

/**
 * A plant, its sensors and its controller, advanced in fixed time steps. It starts at rest and disabled.
 *
 * <p>A command stays active until another command replaces it. Only one thread may use a simulation. After construction
 * no method allocates, locks or does I/O. The same inputs and the same seed give bit-identical results.
 */
public final class Simulation {
    private final Plant plant;
    private final SensorSet sensors;
    private final Feedback feedback = new Feedback();
    private final Controller controller;
    private final Cia402 cia402;
    private final Probes probes;
    private final StepGauge gauge;
    private final @Nullable LostSteps lostSteps;
    private final Curve[] nominalLaws;
    private final StepClock clock;
    private final SimulatedMaster master;
    private final int stepsPerSample;

    private int stepsToSample;
    private boolean externalPlant;
    private boolean released;

    // The controller's output waits here for one sample, as it would in a PWM unit's shadow register.
    private boolean nextPowered;
    private boolean nextReleased;
    private double nextAlpha;
    private double nextBeta;

    /** Creates a simulation whose built-in controller is configured from the drive. */
    public Simulation(Drive drive) {
        this(drive, ControllerConfig.of(drive), OptionalDouble.empty());
    }

    /**
     * Creates a simulation with a given controller configuration, which may have been derived from a different drive.
     *
     * @param initialPosition the position to which the load is moved before the start, in rad or m. The motor moves
     *     with the load only if the two are rigidly coupled.
     * @throws IllegalArgumentException if the current loop's period is not a multiple of the drive's time step
     */
    public Simulation(Drive drive, ControllerConfig config, OptionalDouble initialPosition) {
        this(drive, config, initialPosition, null);
    }

    /**
     * Creates a simulation in which your own control law replaces the built-in loops.
     *
     * @throws IllegalArgumentException if the law's period is not a whole multiple of {@code control.current_period}
     */
    public Simulation(Drive drive, ControlLaw law) {
        this(drive, ControllerConfig.of(drive), OptionalDouble.empty(), law);
    }

    /**
     * Creates a simulation with every choice that the other constructors offer.
     *
     * @param law your own control law, or null for the built-in loops
     */
    public Simulation(Drive drive, ControllerConfig config, OptionalDouble initialPosition, @Nullable ControlLaw law) {
        double step = drive.step();
        double period = config.get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
        if (!Solver.isMultiple(period, step)) {
            throw new IllegalArgumentException("control.current_period (" + period
                    + " s) must be a whole multiple of simulation.step (" + step + " s)");
        }
        clock = new StepClock(step);
        stepsPerSample = Solver.count(period, step);
        plant = new Plant(drive);
        initialPosition.ifPresent(plant::placeLoad);
        sensors = new SensorSet(plant);
        sensors.sample(feedback);
        controller = law == null ? new Controller(config, feedback) : new Controller(config, feedback, law);
        cia402 = new Cia402(controller);
        probes = new Probes(controller);
        master = new SimulatedMaster(clock, plant, controller, cia402);
        gauge = new StepGauge(plant);
        lostSteps = StepperFigures.of(drive)
                .map(stepper -> new LostSteps(plant, probes, stepper))
                .orElse(null);
        nominalLaws = drive.links().stream().map(Curve::nominal).toArray(Curve[]::new);
    }

    /** Advances by one time step. It runs the controller if a sample is due, then the plant, and then the sensors. */
    public void step() {
        master.applyLoad();
        if (stepsToSample == 0) {
            stepsToSample = stepsPerSample;
            runController();
        }
        stepsToSample--;
        master.applyOpenLoopWaveform();
        clock.steps++;
        if (!externalPlant) {
            plant.setBrakePowered(released || master.releasesBrake());
            plant.step();
            sensors.sample(feedback);
            gauge.update(clock.steps * clock.step);
        }
    }

    private void runController() {
        if (controller.isPositionLoopNext()) {
            master.runCycle();
        }
        if (!isOpenLoop()) {
            if (nextPowered) {
                plant.applyStatorVoltage(nextAlpha, nextBeta);
            } else {
                plant.disable();
            }
        }
        released = nextReleased;
        controller.update();
        nextReleased = controller.releasesBrake();
        if (lostSteps != null && !externalPlant) {
            lostSteps.update();
        }
        nextPowered = controller.isPowered();
        nextAlpha = controller.voltage();
        nextBeta = controller.voltageBeta();
    }

    /**
     * Disconnects the simulated plant, so that each step runs only the controller. The caller must then fill in {@link
     * #feedback()} from an external plant.
     */
    public void useOutsidePlant() {
        externalPlant = true;
    }

    /** Sets the clock to a number of steps. Call it before the first step. */
    void continueAt(long count) {
        clock.steps = count;
    }

    boolean hasExternalPlant() {
        return externalPlant;
    }

    /** Advances by a time in s, rounded to the nearest whole number of steps. */
    public void advance(double time) {
        for (long i = stepsIn(time); i > 0; i--) {
            step();
        }
    }

    /**
     * Gives a command without repeating it automatically, as a serial or MQTT link does. The caller must repeat a
     * continuous command before {@code protection.watchdog} expires.
     */
    public Reply commandOnce(Action.Order order) {
        return master.command(order, true);
    }

    /** Gives a command with a constant value in SI units. */
    public Reply command(Command command, double value) {
        return master.command(command, value);
    }

    /** Gives a command whose value may vary with time. The time of its waveform starts at 0 now. */
    public Reply command(Action.Order order) {
        return master.command(order, false);
    }

    /**
     * Sets whether the last command is repeated automatically, as a master would repeat it. The default is true.
     * Without the repeats, the watchdog expires during a continuous command.
     */
    public void setRepeating(boolean on) {
        master.setRepeating(on);
    }

    /** Returns whether an open-loop command is active. */
    public boolean isOpenLoop() {
        return master.isOpenLoop();
    }

    /** Returns whether the drive has ever refused a motion command. */
    @Internal
    public boolean hasRefusedMotion() {
        return master.hasRefusedMotion();
    }

    /** Returns whether a move is under way, or one was ever replaced by another before it arrived. */
    @Internal
    public boolean hasUnfinishedMove() {
        return master.hasUnfinishedMove();
    }

    /** Returns the number of steps that have been simulated. */
    public long steps() {
        return clock.steps;
    }

    /** Returns the simulated time in s. */
    public double time() {
        return clock.timeOf(clock.steps);
    }

    /** Converts a number of steps to a time in s. */
    public double timeOf(long count) {
        return clock.timeOf(count);
    }

    /** Converts a time in s to the nearest whole number of steps. */
    public long stepsIn(double time) {
        return clock.stepsIn(time);
    }

    /** Returns the plant, which holds the true physical state. */
    public Plant plant() {
        return plant;
    }

    /** Returns the controller, which also runs your own control law if you gave one. */
    public Controller controller() {
        return controller;
    }

    /** Returns what the sensors report now. */
    public Feedback feedback() {
        return feedback;
    }

    SimulatedMaster master() {
        return master;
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

    /** Returns the net number of full steps that a stepper has lost, or 0 for another motor. */
    long lostSteps() {
        return lostSteps == null ? 0 : lostSteps.count;
    }

    StepGauge gauge() {
        return gauge;
    }

    /** Returns the load's position minus the position that error-free, rigid stages would give, in rad or m. */
    double transmissionError() {
        double position = plant.position(0);
        for (Curve law : nominalLaws) {
            position = law.evaluate(position);
        }
        return plant.outputPosition() - position;
    }
}
