package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Shaper;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.tuning.TestDrives;

/**
 * Measures a drive's loops on the full nonlinear simulation, as one would on a machine. The axis moves forward against a
 * load, or is driven by it, with its position loop off, and a repeated logarithmic chirp is added to the current command.
 *
 * <p>With d the chirp, c the regulator's output and u = c + d, the open loop is {@code -c/u}. Each spectrum is taken
 * relative to d, because noise in the loop does not affect d.
 */
@Internal
public final class Chirp {
    /** The number of sweeps that are averaged. One more runs before them, to let the transients decay. */
    private static final int SWEEPS = 6;

    private static final int MIN_SAMPLES = 1 << 12;
    private static final int MAX_SAMPLES = 1 << 16;

    /** A sweep lasts at least this many periods of the crossover. */
    private static final double PERIODS = 40;

    /** Spectral lines whose frequencies are within this factor of each other are averaged. */
    private static final double BAND = 1.01;

    /** Below this coherence a point is not used for margins. */
    public static final double COHERENT = 0.9;

    /** The share of the steady speed, and of each stage's preload, by which the chirp may vary them. */
    private static final double SWING = 0.4;

    /** The share of the current limit, and of the supply, that the chirp may use. */
    private static final double HEADROOM = 0.2;

    /** The steady speed as a share of the speed limit. */
    private static final double CRUISE = 0.25;

    /**
     * The result of one measurement.
     *
     * @param loops at the frequencies where the coherence reaches {@link #COHERENT}
     * @param coherence against frequency, as the gain of a response, at all frequencies
     * @param speed the motor's steady speed, in rad/s
     * @param fault what stopped the drive, if anything did
     * @param velocity the velocity loop's margins, whose figures are NaN if it could not be measured around its crossover
     */
    public record Result(Optional<Loops> loops, Response coherence, double speed, Fault fault, Margins velocity) {}

    private final Drive drive;
    private final Section control;
    private final Condition condition;
    private final double period;
    private final int samples;
    private final double speed;
    private final double approach;
    private final double settling;

    private Chirp(Drive drive, Section control, Condition condition) {
        this.drive = drive;
        this.control = control;
        this.condition = condition;
        period = control.get(Control.VELOCITY_PERIOD);
        double wanted = PERIODS / (control.get(Control.BANDWIDTH) * period);
        samples = 2 * Integer.highestOneBit((int) Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, wanted)) - 1);
        double cruise = CRUISE * control.get(Control.MAX_VELOCITY) / drive.meanSlope();
        settling = 0.1
                + 2 * cruise * drive.meanSlope() / control.get(Control.MAX_ACCELERATION)
                + 2 * control.get(Control.MAX_ACCELERATION) / control.get(Control.MAX_JERK);
        if (drive.steppingIndex().isEmpty()) {
            speed = cruise;
            approach = 0;
        } else {
            // The whole measurement must fit into the flat part of one sector.
            int gear = drive.steppingIndex().getAsInt();
            Section sectors = drive.links().get(gear).stepping().orElseThrow();
            double sector =
                    condition.dwell() ? Math.PI - sectors.get(Stepping.MOVE_ANGLE) : sectors.get(Stepping.MOVE_ANGLE);
            double room = 0.9
                    * Math.max(sector / 5, sector - 2 * sectors.get(Stepping.ZONE_HALF_WIDTH))
                    / drive.meanSlope(gear);
            speed = Math.min(cruise, room / (settling + (SWEEPS + 1) * samples * period));
            approach = ((condition.dwell() ? 2 : 1.5) * Math.PI / drive.meanSlope(gear) - room / 2) / cruise;
        }
    }

    /** Measures a drive whose controller has a complete {@code [control]}. */
    static Result measure(Drive drive, Section control, Condition condition) {
        // An undamped spring would ring on from sweep to sweep, so it gets the damping that the linear model assumes.
        return new Chirp(Damping.with(drive, Damping.missing(drive), Damping.MINIMUM), control, condition).run();
    }

    private Simulation start() {
        // The measurement runs without the compensation, and so also without the cogging that it cancels.
        Section motor = drive.get(Drive.COMPENSATION).get(Compensation.COGGING).isEmpty()
                ? drive.get(Drive.MOTOR)
                : drive.get(Drive.MOTOR).without(Motor.COGGING);
        Section quiet = drive.get(Drive.PROTECTION)
                .with(Protection.FOLLOWING_ERROR, 0.0)
                .with(Protection.CONTINUOUS_CURRENT, 0.0);
        Simulation simulation = new Simulation(TestDrives.withoutTravelLimits(Drive.of(drive.values()
                .with(Drive.LOAD, Load.weightless(drive.get(Drive.LOAD)))
                .with(Drive.MOTOR, motor)
                .with(Drive.PROTECTION, quiet)
                .without(Drive.COMPENSATION)
                .with(
                        Drive.CONTROL,
                        Shaper.without(control)
                                .with(Control.POSITION_KP, 0.0)
                                .with(Control.VELOCITY_FEEDFORWARD, 1.0)))));
        double drag = condition.isBackDriven()
                ? drive.get(Drive.LOAD).get(Load.VISCOUS_FRICTION) * speed * drive.meanSlope()
                : 0;
        simulation.command(
                new Action.Order(Command.LOAD, Waveform.ramp(0, drag - condition.effort(), settling / 2), 0));
        simulation.command(Command.VELOCITY, CRUISE * control.get(Control.MAX_VELOCITY));
        simulation.advance(approach);
        simulation.command(Command.VELOCITY, speed * drive.meanSlope());
        simulation.advance(settling);
        while (simulation.steps() % simulation.stepsIn(period) != 0) {
            simulation.step();
        }
        return simulation;
    }

    /** The amplitude follows the linear model, so that no body stops, no flank lifts and nothing saturates. */
    private double[] excitation(LinearChain chain, Response open) {
        MotorParameters motor = drive.motor();
        double voltage = new Figures(drive).voltage();
        double[] amplitudes = IntStream.range(0, open.size())
                .mapToDouble(i -> {
                    double omega = 2 * Math.PI * open.hertz(i);
                    LinearChain.TorqueResponse response = chain.at(omega);
                    double impedance = Math.hypot(motor.resistance(), omega * motor.inductance());
                    double gentle =
                            SWING / motor.torqueConstant() / Math.max(response.swing() / speed, response.strain());
                    double applied = Math.min(gentle, HEADROOM * voltage / impedance);
                    return Math.min(
                            HEADROOM * control.get(Control.CURRENT_LIMIT),
                            applied * open.at(i).add(1).abs());
                })
                .toArray();
        // A dip in the gain would allow a large amplitude, but the sweep passes it too quickly, so the lowest amplitude
        // nearby is used.
        double[] safe = amplitudes.clone();
        for (int i = 0; i < safe.length; i++) {
            for (int j = i + 1; j < safe.length && open.hertz(j) < 1.2 * open.hertz(i); j++) {
                safe[i] = Math.min(safe[i], amplitudes[j]);
                safe[j] = Math.min(safe[j], amplitudes[i]);
            }
        }
        Polyline amplitude = new Polyline(open.hertz, safe);
        double first = 2.5 / (samples * period);
        double growth = Math.log(0.5 / period / first);
        return IntStream.range(0, samples)
                .mapToDouble(i -> {
                    double share = (double) i / samples;
                    double hertz = first * Math.exp(growth * share);
                    return Math.min(1, (1 - share) * 200)
                            * amplitude.at(hertz)
                            * Math.sin(2 * Math.PI * (hertz - first) * samples * period / growth);
                })
                .toArray();
    }

    private Result run() {
        Simulation simulation = start();
        Probes probes = new Probes(simulation.controller());
        SampledPlant plant = Loops.plant(drive, control, condition);
        Response linear = Loops.of(plant, control).velocity();
        double[] chirp = excitation(plant.chain(), linear);
        boolean onScale = Control.isDualLoop(control);
        DoubleSupplier position = () ->
                onScale ? simulation.feedback().outputPosition / drive.meanSlope() : simulation.feedback().motorAngle;
        Spectra spectra = new Spectra(chirp, period, BAND);
        double before = position.getAsDouble();
        for (int sweep = 0; sweep <= SWEEPS; sweep++) {
            double[] regulator = new double[samples];
            double[] command = new double[samples];
            double[] estimate = new double[samples];
            double[] travel = new double[samples];
            for (int i = 0; i < samples; i++) {
                travel[i] = position.getAsDouble() - before;
                before = position.getAsDouble();
                simulation.controller().excite(chirp[i]);
                simulation.advance(period);
                regulator[i] = probes.currentCommand();
                command[i] = regulator[i] + chirp[i];
                estimate[i] = probes.motorSpeed();
            }
            spectra.add(List.of(command, estimate, travel, regulator));
        }
        return result(spectra, simulation, Margins.of(linear).stable());
    }

    /**
     * A count of turns can be wrong where the measured curve has gaps. If it contradicts the linear model, the loop is left to
     * itself to decide.
     */
    private Margins margins(Response open, Simulation simulation, boolean linearlyStable) {
        Margins seen = Margins.ofMeasured(open);
        return seen.withStability(seen.stable() || (linearlyStable && !oscillates(simulation)))
                .withBandwidthUpTo(LinearChain.at(drive, new Condition(Math.abs(condition.effort()), false))
                        .loadResonance());
    }

    private boolean oscillates(Simulation simulation) {
        Probes probes = new Probes(simulation.controller());
        simulation.controller().excite(0);
        Tally current = new Tally();
        for (int i = 0; i < samples / 4; i++) {
            simulation.advance(period);
            current.add(probes.currentCommand());
        }
        return current.deviation() > MoveTest.HUNTING_THRESHOLD * control.get(Control.CURRENT_LIMIT);
    }

    private Result result(Spectra spectra, Simulation simulation, boolean linearlyStable) {
        Fault fault = simulation.controller().fault();
        double[] all = spectra.hertz();
        Response coherence = Response.of(
                all,
                i -> new Complex(IntStream.of(0, 1, 3)
                        .mapToDouble(signal -> spectra.coherence(signal, i))
                        .min()
                        .orElseThrow()));
        int[] good = IntStream.range(0, all.length)
                .filter(i -> coherence.gain(i) >= COHERENT)
                .toArray();
        double[] hertz = IntStream.of(good).mapToDouble(i -> all[i]).toArray();
        if (fault != Fault.NONE || good.length < 10) {
            return new Result(
                    Optional.empty(), coherence, speed, fault, fault == Fault.NONE ? Margins.UNKNOWN : Margins.FAULTED);
        }
        IntFunction<Complex> applied = i -> spectra.gain(0, good[i]);
        Loops loops = Loops.of(
                Response.of(hertz, i -> spectra.gain(1, good[i]).divide(applied.apply(i))),
                Response.of(hertz, i -> applied.apply(i).reciprocal().subtract(1)),
                Response.of(
                        hertz,
                        i -> spectra.gain(2, good[i])
                                .divide(applied.apply(i))
                                .divide(Complex.ONE.subtract(Response.delay(2 * Math.PI * hertz[i], period)))),
                control);
        return new Result(
                Optional.of(loops), coherence, speed, fault, margins(loops.velocity(), simulation, linearlyStable));
    }
}
