package org.wavedrive.core.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.sizing.DutyChart.Point;

/**
 * The maximum steady motoring torque at each speed, within the current limit and the supply voltage. For a stepper it is
 * the pull-out curve. The curve is sampled once, and interpolated.
 */
final class TorqueEnvelope {
    private static final int SEGMENTS = 400;
    private static final int BISECTIONS = 40;
    /** A pull-out curve may never reach zero. It then ends at this multiple of the ideal no-load speed. */
    private static final double STEPPER_SPEED_RANGE = 3;

    private final double topSpeed;
    private final double[] torques = new double[SEGMENTS + 1];

    TorqueEnvelope(Drive drive, double currentLimit) {
        Figures figures = new Figures(drive);
        boolean weakens = FieldWeakening.isOn(drive.get(Drive.CONTROL));
        Optional<StepperFigures> stepper = StepperFigures.of(drive);
        DoubleUnaryOperator curve = stepper.isPresent()
                ? stepper.get()::pullOutTorque
                : speed -> figures.motorTorque(speed, currentLimit, weakens);
        double end = stepper.isPresent() ? STEPPER_SPEED_RANGE * figures.idealMotorSpeed() : figures.maxMotorSpeed();
        topSpeed = highest(speed -> curve.applyAsDouble(speed) > 0, end);
        for (int i = 0; i <= SEGMENTS; i++) {
            torques[i] = Math.max(0, curve.applyAsDouble(topSpeed * i / SEGMENTS));
        }
    }

    /** Returns the highest value up to a bound for which a condition holds. It must hold for all lower values too. */
    private static double highest(DoublePredicate holds, double bound) {
        double low = 0;
        double high = bound;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    double stallTorque() {
        return torques[0];
    }

    /** Returns the torque at a speed from 0 to the top speed. */
    private double torqueAt(double speed) {
        double place = speed / topSpeed * SEGMENTS;
        int index = Math.min((int) place, SEGMENTS - 1);
        return torques[index] + (place - index) * (torques[index + 1] - torques[index]);
    }

    /** Returns a point's distance from the origin, divided by that of the envelope in the same direction. */
    double utilisation(Point point) {
        double boxed = Math.max(point.speed() / topSpeed, point.torque() / stallTorque());
        return boxed == 0
                ? 0
                : 1 / highest(scale -> scale * point.torque() <= torqueAt(scale * point.speed()), 1 / boxed);
    }

    /** Returns the upper edge of the envelope, cut off at a torque and at a speed. */
    List<Point> edge(double maxTorque, double maxSpeed) {
        double end = Math.min(topSpeed, maxSpeed);
        List<Point> edge = new ArrayList<>();
        for (int i = 0; i <= SEGMENTS; i++) {
            double speed = end * i / SEGMENTS;
            edge.add(new Point(speed, Math.min(maxTorque, torqueAt(speed))));
        }
        return List.copyOf(edge);
    }
}
