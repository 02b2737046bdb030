package org.wavedrive.core.sim;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.param.Range;

/**
 * A timed sequence of actions on a drive, with the expectations that the drive must meet. A scenario is immutable: each
 * method that adds something returns a copy.
 */
public final class Scenario {
    /** An action at a time in s. */
    public record Cue(double time, Action action) {}

    private final double duration;
    private final double axisPosition;
    private final double initialPosition;
    private final List<Cue> cues;
    private final List<Expectation> expectations;

    private Scenario(
            double duration,
            double axisPosition,
            double initialPosition,
            List<Cue> cues,
            List<Expectation> expectations) {
        this.duration = duration;
        this.axisPosition = axisPosition;
        this.initialPosition = initialPosition;
        this.cues = cues;
        this.expectations = expectations;
    }

    /** Returns an empty scenario with a duration in s. */
    public static Scenario lasting(double duration) {
        if (!Range.POSITIVE.contains(duration)) {
            throw new IllegalArgumentException("a scenario's duration must be greater than 0 s, but it is " + duration);
        }
        return new Scenario(duration, Double.NaN, Double.NaN, List.of(), List.of());
    }

    /**
     * Sets the load's initial position, in rad or m. The motor moves with the load only if the two are rigidly coupled.
     */
    public Scenario startingAt(double position) {
        return new Scenario(duration, axisPosition, position, cues, expectations);
    }

    /** Starts the whole axis at rest at an output position in rad or m, in place of the drive's {@code initial.position}. */
    public Scenario withAxisAt(double position) {
        return new Scenario(duration, position, initialPosition, cues, expectations);
    }

    /**
     * Returns the drive with the position from {@link #withAxisAt} as its initial position, if one was set.
     *
     * @throws org.wavedrive.core.param.InvalidParametersException if that position is beyond an end stop
     */
    public Drive place(Drive drive) {
        return Double.isNaN(axisPosition) ? drive : drive.with(Drive.INITIAL, Initial.POSITION, axisPosition);
    }

    /** Adds a command with a constant value in SI units. */
    public Scenario at(double time, Command command, double value) {
        return at(time, command, new Waveform.Constant(value));
    }

    /** Adds a command whose value may vary with time. */
    public Scenario at(double time, Command command, Waveform value) {
        return at(time, new Action.Order(command, value, 0));
    }

    /** Adds an action. Actions with the same time are executed in the order in which they were added. */
    public Scenario at(double time, Action action) {
        return with(List.of(new Cue(time, action)));
    }

    /** Adds several actions. */
    public Scenario with(List<Cue> more) {
        List<Cue> all = Stream.concat(cues.stream(), more.stream())
                .sorted(Comparator.comparingDouble(Cue::time))
                .toList();
        return new Scenario(duration, axisPosition, initialPosition, all, expectations);
    }

    /** Adds an expectation. */
    public Scenario expecting(Expectation expectation) {
        return new Scenario(
                duration,
                axisPosition,
                initialPosition,
                cues,
                Stream.concat(expectations.stream(), Stream.of(expectation)).toList());
    }

    /** Returns the duration in s. */
    public double duration() {
        return duration;
    }

    /** Returns the load's initial position in rad or m, if one was set. */
    public OptionalDouble initialPosition() {
        return Double.isNaN(initialPosition) ? OptionalDouble.empty() : OptionalDouble.of(initialPosition);
    }

    /** Returns the actions in chronological order. */
    public List<Cue> cues() {
        return cues;
    }

    public List<Expectation> expectations() {
        return expectations;
    }
}
