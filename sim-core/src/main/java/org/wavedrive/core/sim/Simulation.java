package org.wavedrive.core.sim;

import java.util.OptionalDouble;
import org.wavedrive.core.control.Cia402;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Solver;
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
    private final StepClock clock;
    private final SimulatedMaster master;
    private final int stepsPerSample;

    private int stepsToSample;
    private boolean externalPlant;

    // The controller's output waits here for one sample, as it would in a PWM unit's shadow register.
    private boolean nextPowered;
    private double nextAlpha;
    private double nextBeta;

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
        double step = drive.step();
        double period = config.get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
        if (!Solver.isMultiple(period, step)) {
            throw new IllegalArgumentException("the current loop's period must be a multiple of the simulation's step");
        }
        clock = new StepClock(step);
        stepsPerSample = Solver.count(period, step);
        plant = new Plant(drive);
        initialPosition.ifPresent(plant::placeLoad);
        sensors = new SensorSet(plant);
        sensors.sample(feedback);
        controller = new Controller(config, feedback);
        cia402 = new Cia402(controller);
        probes = new Probes(controller);
        master = new SimulatedMaster(clock, plant, controller, cia402);
        gauge = new StepGauge(plant);
        nominalLaws = drive.links().stream().map(Curve::nominal).toArray(Curve[]::new);
    }

    /** Advances by one time step. */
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
        controller.update();
        nextPowered = controller.isPowered();
        nextAlpha = controller.voltage();
        nextBeta = controller.voltageBeta();
    }

    /** From now on the steps run the controller alone. The caller fills in {@link #feedback()} from a real plant. */
    public void useOutsidePlant() {
        externalPlant = true;
    }

    /** Before the first step, sets the clock to a number of steps. */
    void continueAt(long count) {
        clock.steps = count;
    }

    boolean hasExternalPlant() {
        return externalPlant;
    }

    /** Advances by a time in s, to the nearest step. */
    public void advance(double time) {
        for (long i = stepsIn(time); i > 0; i--) {
            step();
        }
    }

    /** Gives a command as a link does: if it is continuous, it must be given again before the watchdog runs out. */
    public Reply commandOnce(Action.Order order) {
        return master.command(order, true);
    }

    /** Gives a command with a constant value in SI units. */
    public Reply command(Command command, double value) {
        return master.command(command, value);
    }

    /** Gives a command whose value may vary. Its waveform's time starts now. */
    public Reply command(Action.Order order) {
        return master.command(order, false);
    }

    /** Sets whether the last command is repeated, as a master would. It is at first; if not, the watchdog runs out. */
    public void setRepeating(boolean on) {
        master.setRepeating(on);
    }

    /** Returns whether an open-loop command is in force. */
    public boolean isOpenLoop() {
        return master.isOpenLoop();
    }

    /** Returns the number of steps made. */
    public long steps() {
        return clock.steps;
    }

    /** Returns the simulated time in s. */
    public double time() {
        return clock.timeOf(clock.steps);
    }

    /** Returns the time that a number of steps takes, in s. */
    public double timeOf(long count) {
        return clock.timeOf(count);
    }

    /** Returns the whole number of steps that is nearest to a time in s. */
    public long stepsIn(double time) {
        return clock.stepsIn(time);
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
