package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;

/**
 * Gives a drive's frequency responses and stability margins. The loops are linearised, and are also measured with a chirp on
 * the nonlinear model. docs/tuning.md describes both methods. Any thread may call it.
 */
public final class BodeAnalysis {

    private BodeAnalysis() {}

    /** The operating point. Each method changes this object and returns it. */
    public static final class Options {
        private OptionalDouble effort = OptionalDouble.empty();

        /**
         * Sets the force or torque that the axis moves against, in N or N m. The default is a fifth of the stall force or
         * torque, or 0 if every stage is rigid and has no losses. For an arm it is {@code load.gravity_torque}.
         */
        public Options effort(double load) {
            effort = OptionalDouble.of(load);
            return this;
        }
    }

    /**
     * A drive's loops with its present gains. The margins are the worst of all operating points: motoring and back-driven, with
     * backlash closed and open, and in a stepping gear's move and dwell. The responses are those of motoring.
     *
     * @param linear the linearised loops at each operating point
     * @param chirps the measurement at each of those points that a chirp can measure; they come first, in the same order
     */
    public record Result(
            Drive drive,
            @Internal Linearisation linear,
            @Internal List<Chirp.Result> chirps) {
        @Internal
        public Result {}

        /** Returns whether the current, velocity and position loops are all stable, both linearised and under the chirp. */
        public boolean isStable() {
            return instability().isEmpty();
        }

        /** Returns a sentence that names the first unstable loop and its condition, or an empty text if there is none. */
        @Internal
        public String instability() {
            if (!linear.current().stable()) {
                return "The current loop is unstable.";
            }
            for (int i = 0; i < linear.points().size(); i++) {
                Linearisation.OperatingPoint point = linear.points().get(i);
                String label = point.condition().label(drive);
                if (!point.stable()) {
                    return "The " + (point.velocity().stable() ? "position" : "velocity") + " loop is unstable" + label
                            + ".";
                }
                if (i < chirps.size() && !chirps.get(i).velocity().stable()) {
                    return "The velocity loop oscillates or faults under the chirp" + label + ".";
                }
            }
            return "";
        }

        /** Returns a sentence for each reason to doubt the model. */
        public List<String> warnings() {
            return Damping.warning(drive).stream().toList();
        }

        /** Returns the margins of the linearised current loop. */
        public Margins currentLoop() {
            return linear.current();
        }

        /** Returns the margins of the linearised velocity loop. */
        public Margins velocityLoop() {
            return linear.velocity();
        }

        /** Returns the margins of the linearised position loop. */
        public Margins positionLoop() {
            return linear.position();
        }

        /** Returns the plant: the controller's estimate of the motor speed per current command, in rad/s per A. */
        public Response plant() {
            return linear.points().get(0).loops().plant();
        }

        /** Returns the velocity loop, opened at the current command. */
        public Response openVelocityLoop() {
            return linear.points().get(0).loops().velocity();
        }

        /** Returns the plant's resonances in Hz, in ascending order. */
        public List<Double> resonances() {
            return linear.motoring().resonances();
        }

        /** Returns the plant's antiresonances in Hz, in ascending order. */
        public List<Double> antiresonances() {
            return linear.motoring().antiresonances();
        }
    }

    /**
     * Analyses a drive in both directions of power flow.
     *
     * @throws BadInputException if the load is negative, or over 70 % of the stall force or torque
     */
    public static Result run(Drive drive, Options options) throws BadInputException {
        Checks.requireServo(drive, "measure");
        Checks.requireWithin(
                options.effort.orElse(0),
                new Range(0, Words.rounded(Condition.MAX_LOAD * new Figures(drive).stallEffort(), 3)),
                Dimension.EFFORT.unit(drive.axis()),
                AnalysisOption.EFFORT);
        Linearisation linear = Linearisation.of(drive, options.effort);
        return new Result(
                drive,
                linear,
                linear.points().stream()
                        .filter(point -> point.condition().isMeasurable())
                        .map(point -> Chirp.measure(drive, linear.control(), point.condition()))
                        .toList());
    }
}
