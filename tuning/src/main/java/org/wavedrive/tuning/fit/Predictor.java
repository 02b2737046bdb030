package org.wavedrive.tuning.fit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.wavedrive.tuning.fit.LogColumns.Part;

/**
 * Simulates the motion of a log from its input.
 *
 * <p>An axis in open loop drifts away under the smallest disturbance. So the simulation is an observer: after each row it is
 * pulled towards the measurement. With a bandwidth of 0 it runs free. Each prediction uses only earlier measurements, which is
 * why a log that was taken in closed loop does not bias the fit.
 */
final class Predictor {
    /** A part of a log with fewer rows than this is not simulated. */
    static final int MIN_ROWS = 10;

    /** A part is first assumed to begin at rest if its first speed is below this fraction of the top speed. */
    private static final double MAY_REST = 0.3;

    /**
     * The rows that one simulation covers, and the state in which the body begins.
     *
     * @param part the part of the log that has the input for them
     * @param span the rows that are wanted, of which those from {@code from} to {@code to} can be simulated
     * @param resting whether the body is at rest when the input begins. The delay of a step at the very start shows only then.
     */
    record Start(Part part, Part span, int from, int to, boolean resting, double position, double velocity) {
        Start moved(double byPosition, double byVelocity) {
            return new Start(part, span, from, to, resting, position + byPosition, resting ? 0 : velocity + byVelocity);
        }

        /** Returns the start from the measured state, without the rows whose input was not logged because of a delay in s. */
        static Start of(MotionLog log, Part part, Part span, double delay, boolean resting) {
            int shift = (int) Math.rint(delay / log.interval);
            int from = Math.min(span.to() - 1, resting ? span.from() : Math.max(span.from(), part.from() + shift));
            int to = Math.min(span.to(), part.to() + shift);
            return new Start(
                    part,
                    span,
                    from,
                    to - from < MIN_ROWS ? from : to,
                    resting,
                    log.motion[from],
                    resting ? 0 : log.velocity[from]);
        }

        /** Returns a start for each part of a log. */
        static List<Start> ofParts(MotionLog log, double delay) {
            return log.parts.stream()
                    .map(part -> {
                        double first = log.hasPosition ? log.velocity[part.from()] : log.motion[part.from()];
                        return of(log, part, part, delay, Math.abs(first) < MAY_REST * log.topSpeed);
                    })
                    .toList();
        }

        /** Returns a start for each move, which leaves out the rests between the moves. */
        static List<Start> ofMoves(MotionLog log, double delay) {
            return log.parts.stream()
                    .flatMap(part -> log.moves(part).stream().map(move -> of(log, part, move, delay, false)))
                    .toList();
        }
    }

    final MotionLog log;
    final double bandwidth;
    final boolean held;
    private final double[] input;
    private final double positionGain;
    private final double velocityGain;

    /**
     * For a position, the observer's gains are those of a Benedict-Bordner tracking filter.
     *
     * @param bandwidth the observer's, in rad/s
     * @param held whether the input keeps each value for a row, as a controller's output does. Otherwise it is smooth.
     */
    Predictor(MotionLog log, double bandwidth, boolean held) {
        this(log, bandwidth, held, held ? log.input : log.sharpenedInput);
    }

    private Predictor(MotionLog log, double bandwidth, boolean held, double[] input) {
        this.log = log;
        this.bandwidth = bandwidth;
        this.held = held;
        this.input = input;
        double pull = -Math.expm1(-(log.hasPosition ? Math.sqrt(2) : 1) * bandwidth * log.interval);
        positionGain = log.hasPosition ? pull : 0;
        velocityGain = log.hasPosition ? pull * pull / (2 - pull) / log.interval : pull;
    }

    Predictor withBandwidth(double other) {
        return new Predictor(log, other, held);
    }

    /** Returns the predictor for an input with white noise of some RMS value added. */
    Predictor disturbed(double rms, SplittableRandom random) {
        return new Predictor(
                log,
                bandwidth,
                held,
                Arrays.stream(input)
                        .map(value -> value + (random.nextBoolean() ? rms : -rms))
                        .toArray());
    }

    /** Looks at the body in a row, and may correct it. */
    @FunctionalInterface
    private interface Observer {
        void see(int row, SlidingBody body);
    }

    /** Returns the measured minus the predicted position or speed in each row, and 0 in the rows that are not simulated. */
    double[] errors(double[] parameters, List<Start> starts) {
        double[] errors = new double[log.size()];
        starts.forEach(start -> run(parameters, start, (row, body) -> {
            errors[row] = log.motion[row] - (log.hasPosition ? body.position : body.loggedVelocity());
            body.position += positionGain * errors[row];
            body.velocity += velocityGain * errors[row];
        }));
        return errors;
    }

    /**
     * Returns the simulated velocity in each row, and the measured one in the rows that are not simulated. In place of the
     * observer, the velocity approaches the measured one with a time constant in s.
     */
    double[] velocities(double[] parameters, List<Start> starts, double timeConstant) {
        double[] velocities = log.velocity.clone();
        double pull = -Math.expm1(-log.interval / timeConstant);
        starts.forEach(start -> run(parameters, start, (row, body) -> {
            velocities[row] = body.loggedVelocity();
            body.velocity += pull * (log.velocity[row] - velocities[row]);
        }));
        return velocities;
    }

    /** Time is counted in rows of the input, so the measurement of a row belongs to the time {@code row - shift}. */
    private void run(double[] parameters, Start start, Observer observer) {
        SlidingBody body = new SlidingBody(parameters);
        body.position = start.position();
        body.velocity = start.velocity();
        // Holding a smooth signal delays it by half a row. That counts as part of the delay, which so means the same
        // either way.
        double shift = Term.DELAY.in(parameters) / log.interval - (held && !log.staircase ? 0.5 : 0);
        double timeConstant = Term.INERTIA.in(parameters) / Math.abs(Term.VISCOUS.in(parameters));
        double longestStep = Math.max(0.125, 0.25 * timeConstant / log.interval);
        double now = start.resting() ? start.part().from() : start.from() - shift;
        double width = Term.SPEED_WINDOW.in(parameters) / log.interval;
        SpeedWindow window = width > 0 ? new SpeedWindow(width, start.to() - start.from()) : null;
        for (int row = start.from(); row < start.to(); row++) {
            double velocityBefore = body.velocity;
            double until = row - shift;
            double weightBefore = weight(parameters, Math.max(start.from(), row - 1));
            double weightSlope = weight(parameters, row) - weightBefore;
            while (now < until) {
                double knot = Math.floor(now);
                double next = Math.min(until, Math.min(knot + 1, now + longestStep));
                int last = start.part().to() - 1;
                int index = (int) Math.max(start.part().from(), Math.min(last, knot));
                double slope = held || index != knot || index == last ? 0 : input[index + 1] - input[index];
                double base = input[index] - weightBefore;
                body.advance(
                        (next - now) * log.interval,
                        base + slope * (now - knot) - weightSlope * (now - until + 1),
                        base + slope * (next - knot) - weightSlope * (next - until + 1));
                now = next;
            }
            if (window != null) {
                body.filterError = window.add(body.velocity - velocityBefore);
            }
            observer.see(row, body);
        }
    }

    private double weight(double[] parameters, int row) {
        return Term.GRAVITY_COSINE.in(parameters) * log.cosine[row] + Term.GRAVITY_SINE.in(parameters) * log.sine[row];
    }
}
