package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;

/** A random axis, moved in a random way and logged by imperfect sensors. Everything follows from a seed. */
final class RandomExperiment {
    enum Motion {
        STEPS,
        CHIRP,
        SINES,
        /** Two ramps and two steps as in WPILib's SysId, with gaps in time between them. */
        FOUR_TESTS,
        /** Point-to-point moves under a PD controller that sees the noisy, quantised position. */
        CLOSED_LOOP
    }

    final Bench axis;
    final Motion motion;
    final double interval;
    final boolean logsPosition;

    /** The true delay of the motion after the input's effect, in s. */
    final double delay;

    private final SplittableRandom random;
    private final boolean byVoltage;
    private final int rows;
    private final double peak;
    private final double topSpeed;
    private final double timeConstant;
    private final double loggingDelay;
    private final double noise;
    private final double resolution;
    private final double inputNoise;
    private final double inputResolution;

    RandomExperiment(long seed, boolean byVoltage, boolean stribeck) {
        this.byVoltage = byVoltage;
        random = new SplittableRandom(seed).split();
        motion = Motion.values()[Math.floorMod(seed, Motion.values().length)];
        logsPosition = motion == Motion.CLOSED_LOOP || random.nextBoolean();
        interval = 1 / (double) Math.round(between(50, 2000));
        rows = (int) between(1000, 4000);
        // The time in which the peak input brings the axis to its top speed sets the pace of every motion.
        double rise = interval * between(8, 60);
        peak = byVoltage ? between(6, 48) : between(0.1, 100);
        topSpeed = between(5, 500);
        double viscousShare = byVoltage ? 0.9 : between(0.1, 0.8);
        axis = new Bench(peak * rise / topSpeed, viscousShare * peak / topSpeed, peak * between(0.03, 0.2), 0);
        axis.offset = axis.coulomb * random.nextDouble(-0.8, 0.8);
        if (stribeck) {
            axis.drop = axis.coulomb * random.nextDouble(0.2, 0.8);
            axis.stribeck = topSpeed * between(0.02, 0.1);
        }
        timeConstant = rise;
        double late = random.nextInt(4) == 0 ? 0 : random.nextDouble(-3, 12);
        loggingDelay = interval * Math.rint(late * Bench.STEPS) / Bench.STEPS;
        // A controller holds its output for a row, which delays its effect by half a row.
        delay = loggingDelay + (motion == Motion.CLOSED_LOOP ? interval / 2 : 0);
        double scale = topSpeed * (logsPosition ? interval : 1);
        double coarsest = motion == Motion.CLOSED_LOOP ? 0.02 : logsPosition ? 0.3 : 0.03;
        noise = scale * between(coarsest / 50, coarsest);
        resolution = scale * between(coarsest / 50, 2 * coarsest);
        inputNoise = random.nextBoolean() ? 0 : peak * between(0.001, 0.02);
        inputResolution = peak / (1 << random.nextInt(8, 13));
    }

    /** Returns a value that is uniform on a logarithmic scale. */
    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private double measure(double value, double deviation, double step) {
        return step * Math.rint((value + deviation * random.nextGaussian()) / step);
    }

    private List<double[]> move() {
        double duration = rows * interval;
        return switch (motion) {
            case STEPS -> {
                int hold = (int) (timeConstant / interval * random.nextDouble(1.5, 2)) + rows / 40;
                double[] levels = random.doubles(rows, -peak, peak).toArray();
                yield open(rows, time -> levels[(int) (time / interval) / hold]);
            }
            case CHIRP -> {
                double rate = random.nextDouble(1, 3) / timeConstant;
                yield open(rows, time -> peak * Math.sin(rate * time * (0.05 + 0.5 * time / duration)));
            }
            case SINES -> {
                double[] rates = DoubleStream.of(0.15, 0.5, 1.5)
                        .map(rate -> rate * random.nextDouble(0.7, 1.4) / timeConstant)
                        .toArray();
                yield open(
                        rows,
                        time -> 0.4
                                * peak
                                * (Math.sin(rates[0] * time) + Math.sin(rates[1] * time) + Math.sin(rates[2] * time)));
            }
            case FOUR_TESTS -> {
                List<double[]> all = new ArrayList<>();
                for (int test = 0; test < 4; test++) {
                    double size = test % 2 == 0 ? peak : -peak;
                    double begin = test * duration;
                    open(rows / 4, test < 2 ? time -> size * time * 4 / duration : time -> 0.6 * size)
                            .forEach(row -> {
                                row[0] += begin;
                                all.add(row);
                            });
                }
                yield all;
            }
            case CLOSED_LOOP -> closedLoop();
        };
    }

    /** Without noise, the log has the command, which the PWM or the converter has rounded before it acts. */
    private double applied(double command) {
        return inputNoise == 0 ? inputResolution * Math.rint(command / inputResolution) : command;
    }

    private List<double[]> open(int count, DoubleUnaryOperator command) {
        DoubleUnaryOperator input = command.andThen(this::applied);
        List<double[]> log = axis.run(count, interval, loggingDelay, input);
        // A row holds the input of its own instant, and not that of the small step after it.
        log.forEach(row -> row[3] = input.applyAsDouble(row[0] + 1e-6 * interval));
        return log;
    }

    private List<double[]> closedLoop() {
        double bandwidth = random.nextDouble(0.1, 0.25) / interval;
        int period = (int) (6 * timeConstant / interval);
        double[] targets = random.doubles(rows, 0.5, 2)
                .map(size -> size * topSpeed * timeConstant)
                .toArray();
        double[] state = new double[2];
        return axis.run(rows, interval, loggingDelay, (step, position, velocity) -> {
            if (step % Bench.STEPS == 0) {
                int row = step / Bench.STEPS;
                int move = row / period;
                double phase = Math.min(1, 1.25 * (row % period) / period);
                double share = phase - Math.sin(2 * Math.PI * phase) / (2 * Math.PI);
                double error =
                        targets[move / 2] * (move % 2 == 0 ? share : 1 - share) - measure(position, noise, resolution);
                state[1] = axis.inertia * bandwidth * (bandwidth * error + 1.5 * (error - state[0]) / interval);
                state[0] = error;
            }
            return applied(state[1]);
        });
    }

    /** Runs the experiment, and identifies the axis from its log. */
    IdentifyAnalysis.Result identify() throws BadInputException {
        Log log = Samples.log(
                "t [s]," + (logsPosition ? "x [rad]" : "v [rad/s]") + (byVoltage ? ",u [V]" : ",u [Nm]"),
                move().stream().map(row -> new double[] {
                    row[0],
                    measure(row[logsPosition ? 1 : 2], noise, resolution),
                    measure(row[3], inputNoise, inputResolution)
                }));
        IdentifyAnalysis.Options options = new IdentifyAnalysis.Options();
        options = logsPosition ? options.position("2") : options.speed("2");
        options = byVoltage ? options.voltage("3") : options.effort("3");
        return IdentifyAnalysis.run(IdentifyInput.of(log, options), Optional.empty(), options);
    }
}
