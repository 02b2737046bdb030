package org.wavedrive.tuning.stiffness;

import java.util.List;

/**
 * A spring as a test rig sees it, in the scaled units of a {@link MeasuredLoop}. Real loops have other shapes than that of the
 * stage's slider. Four more terms describe them, so that the shape does not bias the stiffness or the backlash.
 *
 * @param twistOffset the logged twist in the middle of the backlash
 * @param torqueOffset the logged torque at no load
 * @param drift how far that twist moves during the log
 * @param friction a Coulomb friction beside the spring, which also acts inside the backlash
 * @param evenLag a twist by which the spring trails the torque, equally at all loads
 * @param roundLag the same for an elliptical loop, as damping or a delay gives it, in the middle of a full sweep
 * @param pointedLag the same for a loop of two parabolas, as microslip gives it
 */
record LoopModel(
        StiffnessModel spring,
        double twistOffset,
        double torqueOffset,
        double drift,
        double friction,
        double evenLag,
        double roundLag,
        double pointedLag) {

    /**
     * Simulates the loop, and returns the model's twist minus the measured twist at each point. The model's torque differs from
     * the measured one by the same number with the opposite sign, so noise in either column counts alike.
     */
    double[] errors(MeasuredLoop loop) {
        QuasiStaticSpring simulated = new QuasiStaticSpring(spring);
        List<MeasuredLoop.Point> points = loop.points();
        double[] errors = new double[points.size()];
        double carried = 0;
        for (int i = 0; i < errors.length; i++) {
            MeasuredLoop.Point point = points.get(i);
            double applied = point.torque() - torqueOffset;
            carried = Math.max(applied - friction, Math.min(applied + friction, carried));
            double twist =
                    point.twist() - twistOffset - drift * point.progress() + point.direction() * lag(point.ellipse());
            errors[i] = simulated.moveTo(twist + carried) - twist;
        }
        return errors;
    }

    /** Returns the loop's width from all its terms, without the backlash. It is negative if the twist leads the torque. */
    double width(MeasuredLoop loop) {
        return frictionWidth() + 2 * lag(ellipseAtRest(loop));
    }

    /** Returns the width that the slider and the friction open, and that a negative lag closes again. */
    double cancelledWidth(MeasuredLoop loop) {
        return Math.min(frictionWidth(), -2 * lag(ellipseAtRest(loop)));
    }

    private double frictionWidth() {
        return spring.hysteresis() + 2 * friction / spring.stiffness();
    }

    /** Returns whether the elliptical term alone gives the loop its width, within a fifth. */
    boolean isElliptical(MeasuredLoop loop) {
        return Math.abs(2 * roundLag * ellipseAtRest(loop) / width(loop) - 1) < 0.2;
    }

    private double lag(double ellipse) {
        return evenLag + (roundLag + pointedLag * ellipse) * ellipse;
    }

    /** The width is taken at zero load, or in the middle of a loop that has only one sign of load. */
    private double ellipseAtRest(MeasuredLoop loop) {
        return loop.isBidirectional() ? MeasuredLoop.ellipse(torqueOffset, loop.minTorque, loop.maxTorque) : 1;
    }

    /** Returns the model that a stage can hold, in which the slider alone gives the loop a width. */
    LoopModel asStage(double width) {
        StiffnessModel stage = new StiffnessModel(spring.stiffnesses(), spring.breaks(), spring.backlash(), width);
        return new LoopModel(stage, twistOffset, torqueOffset, drift, 0, 0, 0, 0);
    }
}
