package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;
import org.wavedrive.core.control.Filters;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.tuning.loop.StateSpace.Variable;

/**
 * The cascade as difference equations, from which each loop's state-space form follows at its own sample rate. It describes in
 * time what {@link SampledPlant} and {@link Loops} describe in frequency.
 *
 * <p>The speed is estimated from distances travelled, and not from positions. Otherwise the velocity loop would have a pole at
 * z = 1 that no feedback moves, and a test of its stability would fail.
 */
final class LoopStates {
    private final Section control;
    private final HeldMotor motor;
    private final double currentPeriod;
    private final double velocityPeriod;
    private final RealMatrix transition;
    private final List<double[]> filters;
    private final String positionUnit;
    private final String speedUnit;

    // The states, and the index of each, or of the first of its kind.
    private final List<Variable> states = new ArrayList<>();
    private final Sensor currentSensor;
    private final Sensor encoder;
    private final Sensor scale;
    private final int currentIntegral;
    private final int window;
    private final int windowLength;
    private final int velocityIntegral;
    private final int filterStates;
    private final int position;

    /** A sensor's readings on their way to the controller, in a queue with one state for each sample of the current loop. */
    private final class Sensor {
        final int first;
        final int wholeSamples;

        /** Advances the motor from a sample to the instant at which a later reading is really taken. */
        final RealMatrix toReading;

        Sensor(String name, String unit, double delay, double step) {
            long steps = Math.round(delay / step);
            int stepsPerSample = Solver.count(currentPeriod, step);
            wholeSamples = (int) (steps / stepsPerSample);
            toReading = motor.after(stepsPerSample - (int) (steps % stepsPerSample));
            first = add(name + ".queue", unit, wholeSamples + 1);
        }

        /** Removes and returns the head of the queue. */
        double take(double[] x) {
            double head = x[first];
            System.arraycopy(x, first + 1, x, first, wholeSamples);
            x[first + wholeSamples] = 0;
            return head;
        }

        /** Queues the distance of one sample, split at the instant of the reading, and returns the distance that is now due. */
        double pass(double[] x, double[] start, double[] end, int travel) {
            double early = toReading.operate(start)[travel];
            x[first + wholeSamples] += early;
            double due = take(x);
            x[first + wholeSamples] = end[travel] - early;
            return due;
        }
    }

    /** Takes a complete {@code [control]}. */
    LoopStates(Drive drive, Section control, StateSpace mechanics) {
        this.control = control;
        motor = new HeldMotor(drive.motor(), mechanics, drive.step());
        currentPeriod = control.get(Control.CURRENT_PERIOD);
        velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        transition = motor.after(Solver.count(currentPeriod, drive.step()));
        filters = Filters.coefficients(control);
        positionUnit = Dimension.POSITION.unit(drive.motorAxis());
        speedUnit = Dimension.VELOCITY.unit(drive.motorAxis());
        Section sensors = drive.get(Drive.SENSORS);
        states.addAll(mechanics.states());
        add("motor.current", "A");
        add("motor.voltage", "V");
        currentSensor = new Sensor("current_sensor", "A", sensors.get(Sensors.CURRENT_DELAY), drive.step());
        encoder = new Sensor("encoder", positionUnit, drive.encoder().delay(), drive.step());
        scale = new Sensor("scale", positionUnit, sensors.get(Sensors.SCALE_DELAY), drive.step());
        currentIntegral = add("current_loop.integral", "V");
        windowLength = Solver.count(control.get(Control.SPEED_WINDOW), velocityPeriod);
        window = add("speed_window.travel", positionUnit, windowLength);
        velocityIntegral = add("velocity_loop.integral", "A");
        filterStates = states.size();
        List.of("notch", "notch2", "lowpass").forEach(name -> add(name + ".state", "A", 2));
        position = add("control.position", positionUnit);
    }

    private int add(String name, String unit) {
        states.add(new Variable(name, unit));
        return states.size() - 1;
    }

    private int add(String name, String unit, int count) {
        for (int i = 1; i <= count; i++) {
            add(name + i, unit);
        }
        return states.size() - count;
    }

    /** Returns the number of states before those that a loop does not use are left out. */
    int size() {
        return states.size();
    }

    /** Returns the current loop, opened at the voltage command and without the back-EMF's feed-forward. */
    StateSpace currentLoop() {
        return StateSpace.of(
                currentPeriod,
                states,
                new Variable("control.voltage", "V"),
                new Variable("current_loop.feedback", "V"),
                (x, voltage) -> {
                    double feedback = regulateCurrent(x, currentSensor.take(x));
                    advanceMotor(x, voltage);
                    return feedback;
                });
    }

    /** Returns the estimated speed per current command. */
    StateSpace plant() {
        return StateSpace.of(
                velocityPeriod, states, currentCommand(), new Variable("control.speed", speedUnit), (x, command) -> {
                    double speed = estimateSpeed(x);
                    holdCurrent(x, command, speed);
                    return speed;
                });
    }

    /** Returns the velocity loop, opened at the current command, with the position loop off. */
    StateSpace velocityLoop() {
        return StateSpace.of(
                velocityPeriod, states, currentCommand(), new Variable("velocity_loop.feedback", "A"), (x, command) -> {
                    double speed = estimateSpeed(x);
                    holdCurrent(x, command, speed);
                    return regulateSpeed(x, speed);
                });
    }

    /** Returns the position loop, opened at its error. */
    StateSpace positionLoop() {
        double period = control.get(Control.POSITION_PERIOD);
        return StateSpace.of(
                period, states, new Variable("control.error", positionUnit), states.get(position), (x, error) -> {
                    double measured = x[position];
                    for (int i = Solver.count(period, velocityPeriod); i > 0; i--) {
                        double speed = estimateSpeed(x);
                        holdCurrent(x, regulateSpeed(x, control.get(Control.POSITION_KP) * error - speed), speed);
                    }
                    return measured;
                });
    }

    private static Variable currentCommand() {
        return new Variable("control.current_command", "A");
    }

    /** Returns the speed over the window, and makes room for the distance of the next sample. */
    private double estimateSpeed(double[] x) {
        double travel = Arrays.stream(x, window, window + windowLength).sum();
        System.arraycopy(x, window, x, window + 1, windowLength - 1);
        x[window] = 0;
        return travel / (windowLength * velocityPeriod);
    }

    private double regulateSpeed(double[] x, double error) {
        x[velocityIntegral] += control.get(Control.VELOCITY_KI) * velocityPeriod * error;
        double value = control.get(Control.VELOCITY_KP) * error + x[velocityIntegral];
        int at = filterStates;
        for (double[] filter : filters) {
            // The transposed direct form has the same response as the controller's, with half as many states.
            double filtered = filter[0] * value + x[at];
            x[at] = filter[1] * value - filter[3] * filtered + x[at + 1];
            x[at + 1] = filter[2] * value - filter[4] * filtered;
            value = filtered;
            at += 2;
        }
        return value;
    }

    private double regulateCurrent(double[] x, double error) {
        x[currentIntegral] += control.get(Control.CURRENT_KI) * currentPeriod * error;
        return control.get(Control.CURRENT_KP) * error + x[currentIntegral];
    }

    /** Runs the current loop for one sample of the velocity loop. */
    private void holdCurrent(double[] x, double command, double speed) {
        for (int i = Solver.count(velocityPeriod, currentPeriod); i > 0; i--) {
            double voltage = regulateCurrent(x, command - currentSensor.take(x));
            advanceMotor(x, voltage + control.get(Control.EMF_FEEDFORWARD) * speed);
        }
    }

    /** Advances by one sample of the current loop. The amplifier applies a voltage from the sample after it was computed. */
    private void advanceMotor(double[] x, double nextVoltage) {
        double[] start = new double[motor.size()];
        System.arraycopy(x, 0, start, 0, motor.voltage + 1);
        double[] end = transition.operate(start);
        System.arraycopy(end, 0, x, 0, motor.voltage);
        x[motor.voltage] = nextVoltage;
        x[currentSensor.first + currentSensor.wholeSamples] =
                currentSensor.toReading.operate(start)[motor.current];
        double turned = encoder.pass(x, start, end, motor.motorTravel);
        double moved = scale.pass(x, start, end, motor.loadTravel);
        x[window] += turned;
        x[position] += Control.isDualLoop(control) ? moved : turned;
    }
}
