package org.wavedrive.tuning.loop;

import java.util.SplittableRandom;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/**
 * Judges gains on the nonlinear model by random moves that tuning never sees. In each direction there are three moves of random
 * length and speed, a steady run of 1.5 s, and a rest of 2 s. No frequency response is used.
 */
final class ServiceRun {
    /** The RMS following error forward and backward, in rad or m. */
    final double[] errors = new double[2];

    /** Whether the drive faulted, or an oscillation in a steady run did not die down. */
    boolean unstable;

    /** Whether, in the last second of a rest, the error left the window on both sides or the current kept swinging. */
    boolean hunts;

    private final Simulation simulation;
    private final Probes probes;
    private final Section control;
    private Tally error = new Tally();

    ServiceRun(Drive drive, long seed) {
        control = ControllerConfig.of(drive).get(Drive.CONTROL);
        simulation = new Simulation(drive);
        probes = new Probes(simulation.controller());
        simulation.command(Command.MOVE_BY, 0);
        simulation.advance(0.5);
        SplittableRandom random = new SplittableRandom(~seed);
        double top = control.get(Control.MAX_VELOCITY);
        for (int direction = 0; direction < 2; direction++) {
            double sign = 1 - 2 * direction;
            error = new Tally();
            for (int move = 0; move < 3; move++) {
                double speed = top * Math.pow(0.02, random.nextDouble());
                double time = random.nextDouble(0.02, 0.3);
                start(sign * speed * time, speed);
                run(time + rampTime(speed) + 0.2);
            }
            steadyRun(sign * top * random.nextDouble(0.05, 0.3));
            rest();
            errors[direction] = error.rms();
        }
        unstable |= simulation.controller().fault() != Fault.NONE;
    }

    private double rampTime(double speed) {
        double acceleration = control.get(Control.MAX_ACCELERATION);
        return Math.abs(speed) / acceleration + 2 * acceleration / control.get(Control.MAX_JERK);
    }

    private void start(double distance, double speed) {
        simulation.command(new Action.Order(Command.MOVE_BY, new Waveform.Constant(distance), speed));
    }

    private record Stretch(Tally error, Tally current, Tally loadSpeed) {}

    private Stretch run(double time) {
        Stretch stretch = new Stretch(new Tally(), new Tally(), new Tally());
        for (long step = simulation.stepsIn(time); step > 0; step--) {
            simulation.step();
            error.add(probes.error());
            stretch.error().add(probes.error());
            stretch.current().add(simulation.plant().current() / control.get(Control.CURRENT_LIMIT));
            stretch.loadSpeed().add(simulation.plant().outputVelocity());
        }
        return stretch;
    }

    private void steadyRun(double speed) {
        start(speed * (1.5 + rampTime(speed)), Math.abs(speed));
        run(rampTime(speed) + 0.5);
        Stretch earlier = run(0.5);
        Stretch later = run(0.5);
        double ripple = later.loadSpeed().deviation();
        unstable |= later.current().deviation() > 0.15
                || (ripple > 0.2 * Math.abs(speed)
                        && ripple > 0.8 * earlier.loadSpeed().deviation());
        run(rampTime(speed));
    }

    private void rest() {
        run(1);
        Stretch last = run(1);
        double window = control.get(Control.POSITION_WINDOW);
        hunts |= (last.error().max() > window && last.error().min() < -window)
                || last.current().deviation() > 0.05;
    }
}
