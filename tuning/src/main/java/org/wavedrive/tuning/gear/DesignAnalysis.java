package org.wavedrive.tuning.gear;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Geometry;
import org.wavedrive.gear.Mesh;
import org.wavedrive.gear.Synthesis;
import org.wavedrive.gear.Wheel;

/** Sizes a gear with a disc wave generator, computes its geometry and checks it. */
public final class DesignAnalysis {
    /**
     * The result of the analysis.
     *
     * @param file the values of the gear file, as the user gave them
     * @param stepOptions the gears and screws that give the required step, if the file has {@code [steps]}
     * @param gear the designed gear, or empty if the file has only {@code [steps]}
     * @param passed whether the gear passes every check; without a gear, whether there is any step option
     */
    public record Result(
            Section file, Optional<List<Synthesis.Option>> stepOptions, Optional<DesignedGear> gear, boolean passed) {}

    /**
     * A gear with its checks and the dimensions for its drawings.
     *
     * @param ratio the reduction ratio; for a stepping gear, within a move sector
     * @param flexspline the teeth of the round flexspline, with the profile shift for the way in which it is cut
     * @param clutch the clutch sectors of a stepping gear
     */
    public record DesignedGear(
            Design design,
            List<Design.Check> checks,
            List<String> warnings,
            double ratio,
            Teeth flexspline,
            Teeth circularSpline,
            Optional<Clutch> clutch) {}

    /**
     * The dimensions by which a set of teeth is made and inspected, in m.
     *
     * @param external whether the teeth point outward
     * @param sizeOverPins the size over two measuring pins, or between them for internal teeth
     */
    public record Teeth(boolean external, double tipDiameter, double rootDiameter, double sizeOverPins) {}

    /**
     * The clutch sectors of a stepping gear.
     *
     * @param angle the width of one clutch sector, in rad
     * @param toolShift the radial shift of the cutter, in modules
     */
    public record Clutch(double angle, double toolShift, Mesh mesh, Teeth teeth) {}

    private DesignAnalysis() {}

    /**
     * Analyses a {@link Gear#FILE}.
     *
     * @throws InvalidParametersException if no such gear exists; it names the key to change
     */
    public static Result run(Section file) {
        Optional<List<Synthesis.Option>> stepOptions = file.find(Gear.STEPS).map(Synthesis::options);
        if (stepOptions.isPresent() && !file.has(Gear.GEAR) && !file.has(Gear.DUTY)) {
            return new Result(
                    file, stepOptions, Optional.empty(), !stepOptions.get().isEmpty());
        }
        DesignedGear gear = describe(Design.of(file));
        return new Result(
                file, stepOptions, Optional.of(gear), gear.checks().stream().allMatch(Design.Check::passed));
    }

    private static DesignedGear describe(Design design) {
        Geometry geometry = design.geometry();
        Section gear = geometry.values();
        double pin = gear.get(Gear.PIN_DIAMETER);
        double flexShift = gear.get(Gear.FLEX_CUT).equals("deformed")
                ? geometry.conditional().shift()
                : geometry.undeformedShift();
        return new DesignedGear(
                design,
                List.copyOf(design.checks()),
                List.copyOf(design.warnings()),
                Gear.ratio(gear),
                teeth(geometry.flex(flexShift), pin),
                teeth(geometry.rigid().wheel(), pin),
                geometry.clutch()
                        .map(cut -> new Clutch(
                                Math.PI - gear.get(Gear.MOVE_ANGLE),
                                cut.toolShift(),
                                geometry.clutchMesh().orElseThrow(),
                                teeth(cut.wheel(), pin))));
    }

    private static Teeth teeth(Wheel wheel, double pinDiameter) {
        return new Teeth(
                wheel.side() > 0, 2 * wheel.tipRadius(), 2 * wheel.rootRadius(), wheel.sizeOverPins(pinDiameter));
    }
}
