package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;

/**
 * A drive's linear model in state-space form, for other programs. Each loop is open, and closes with negative feedback of gain 1.
 * Any thread may use it.
 *
 * @param outputPerMotor the output's travel per travel of the motor; every position and speed is referred to the motor
 * @param points one for each of {@link Linearisation#points}, in the same order
 */
@Internal
public record LinearModel(String name, double outputPerMotor, List<Point> points) {
    /** Only a sensor's delay of hundreds of samples gives more states than this. */
    public static final int MAX_STATES = 500;

    /**
     * The systems in one {@link Condition}.
     *
     * @param condition in words
     * @param effort the external load that the axis moves against, in N m or N
     */
    public record Point(
            String condition,
            double effort,
            StateSpace mechanics,
            StateSpace plant,
            StateSpace currentLoop,
            StateSpace velocityLoop,
            StateSpace positionLoop) {}

    /** Returns the model of a drive's linearisation, unless it has more than {@link #MAX_STATES} states. */
    public static Optional<LinearModel> of(Drive drive, Linearisation linear) {
        List<Point> points = new ArrayList<>();
        for (Linearisation.OperatingPoint point : linear.points()) {
            Condition condition = point.condition();
            StateSpace mechanics = MechanicalStates.of(drive, LinearChain.at(drive, condition));
            LoopStates loops = new LoopStates(drive, linear.control(), mechanics);
            if (loops.size() > MAX_STATES) {
                return Optional.empty();
            }
            String label = condition.label(drive).strip();
            points.add(new Point(
                    label.isEmpty() ? "motoring" : label,
                    condition.effort(),
                    mechanics,
                    loops.plant(),
                    loops.currentLoop(),
                    loops.velocityLoop(),
                    loops.positionLoop()));
        }
        return Optional.of(
                new LinearModel(drive.get(Drive.NAME), drive.slope(drive.links().size()), points));
    }
}
