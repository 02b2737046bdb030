package org.wavedrive.gear;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.wavedrive.core.param.Section;

/**
 * The minimum pitch diameter of the flexspline by each criterion, in m. The published formulas use mm, N m and MPa.
 *
 * @param byStiffness 0 if the duty requires no stiffness
 */
public record Sizing(double byStiffness, double byBending, double byEndurance) {
    private static final double MM = 1e-3;
    private static final double MPA = 1e6;
    /** The preferred modules, in mm. */
    private static final double[] MODULES = {
        0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10
    };

    static Sizing of(Section duty, double ratio) {
        if (0.03 * ratio <= 1) {
            throw Gear.invalidKey(
                    Gear.FLEX_TEETH,
                    "the sizing formula for endurance is not valid at a ratio of 33 or less; increase the ratio, or remove [duty] and set the module");
        }
        double torque = duty.get(Duty.TORQUE);
        double load = duty.get(Duty.DYNAMIC_FACTOR)
                * duty.get(Duty.OVERLOAD_FACTOR)
                * (duty.get(Duty.SHAPE_FACTOR) - ratio / (ratio + 1))
                * torque;
        // The rim thickness depends on the diameter, so the bending formula is implicit and is solved numerically.
        DoubleUnaryOperator bending = share -> 220 * Math.cbrt(load * share) * MM;
        double share = new BrentSolver(1e-12)
                .solve(100, each -> each - relativeRimThickness(duty, bending.applyAsDouble(each)), 0.006, 0.019);
        return new Sizing(
                duty.find(Duty.STIFFNESS)
                        .map(c -> (1.12 - Math.sqrt(c) / 8000) * Math.pow(c, 0.34 + Math.sqrt(c) / 35_000) * MM)
                        .orElse(0.0),
                bending.applyAsDouble(share),
                165 * Math.cbrt(torque / ((0.03 * ratio - 1) * duty.get(Duty.ENDURANCE_LIMIT) / MPA)) * MM);
    }

    /** Returns the rim thickness divided by the diameter. */
    static double relativeRimThickness(Section duty, double diameter) {
        return Math.min(
                0.018,
                10.6e3 * duty.get(Duty.TORQUE) / (duty.get(Duty.ENDURANCE_LIMIT) / MPA * Math.pow(diameter / MM, 3))
                        + 0.007);
    }

    /** Returns the minimum diameter that meets all three criteria. */
    public double diameter() {
        return Math.max(byStiffness, Math.max(byBending, byEndurance));
    }

    /** Returns the smallest standard module that reaches the minimum diameter, in m. */
    double module(long teeth) {
        return DoubleStream.of(MODULES)
                .map(module -> module / 1000)
                .filter(module -> module * teeth >= diameter())
                .findFirst()
                .orElseThrow(() -> Gear.invalidKey(
                        Gear.MODULE, "this duty needs a module above 10 mm; reduce the torque, or increase the ratio"));
    }
}
