package org.wavedrive.gear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The design of a gear with a disc wave generator: sized, optimised and checked.
 *
 * @param file the values of the gear file, as the user gave them
 * @param sizing the minimum diameters, if the file has a duty
 * @param strength the stresses and bearing loads, if the file has a duty
 */
public record Design(Section file, Geometry geometry, Optional<Sizing> sizing, Optional<Strength> strength) {
    private static final double MIN_CONTACT_RATIO = 1.05;
    /** The minimum tooth tip thickness, in modules. It is assumed that a thinner tip chips. */
    private static final double MIN_TIP_THICKNESS = 0.2;

    static final Range USUAL_RATIOS = new Range(60, 300);

    /**
     * A design value that must reach a lower limit. Both are in the SI unit of the dimension.
     *
     * @param name the name of the check, which is also written to JSON and must not change
     * @param fix what the user should change if the check fails
     */
    public record Check(String name, double value, double limit, Dimension dimension, String fix) {
        public boolean passed() {
            return value >= limit;
        }

        /** Returns the amount by which the value exceeds the limit. */
        public double margin() {
            return value - limit;
        }
    }

    /**
     * Designs the gear that a {@link Gear#FILE} describes.
     *
     * @throws InvalidParametersException if no such gear exists; it names the key to change
     */
    public static Design of(Section file) {
        if (file.get(Gear.GEAR).has(Construction.CAM_DEFLECTION)) {
            throw Gear.invalidKey(
                    Construction.CAM_DEFLECTION,
                    "this gear has a cam, but only a gear with discs can be designed from its file; use mesh error or mesh interference, which also write the keys of a wave stage");
        }
        Optional<Section> duty = file.find(Gear.DUTY);
        Section gear = withTeeth(file.get(Gear.GEAR), duty);
        long teeth = gear.get(Gear.FLEX_TEETH);
        double ratio = Gear.ratio(gear);
        Optional<Sizing> sizing = duty.map(each -> Sizing.of(each, ratio));
        if (!gear.has(Gear.MODULE)) {
            gear = gear.with(
                    Gear.MODULE,
                    sizing.orElseThrow(() -> missingKey(Gear.MODULE)).module(teeth));
        }
        double diameter = gear.get(Gear.MODULE) * teeth;
        if (!gear.has(Gear.RIM_THICKNESS)) {
            gear = gear.with(
                    Gear.RIM_THICKNESS,
                    Math.min(
                            Gear.RIM_THICKNESS.range().max(),
                            diameter
                                    * Sizing.relativeRimThickness(
                                            duty.orElseThrow(() -> missingKey(Gear.RIM_THICKNESS)), diameter)));
        }
        gear = gear.withDefault(Gear.CUTTER_TEETH, teeth / 2)
                .withDefault(Gear.PIN_DIAMETER, 1.7 * gear.get(Gear.MODULE));
        Geometry geometry = new Geometry(Optimiser.complete(gear));
        return new Design(file, geometry, sizing, duty.map(each -> Strength.of(geometry, each)));
    }

    private static InvalidParametersException missingKey(Key<?> key) {
        return Gear.invalidKey(
                key,
                "this key is missing; set it, or add a [duty] section with "
                        + (key.kind() == Key.Kind.INTEGER ? "a ratio" : "a torque"));
    }

    private static Section withTeeth(Section given, Optional<Section> duty) {
        Optional<Double> ratio = duty.flatMap(each -> each.find(Duty.RATIO));
        int side = given.find(Gear.DEFORMATION).orElse("internal").equals("internal") ? 1 : -1;
        Section gear = given;
        if (ratio.isPresent() && !given.has(Gear.FLEX_TEETH) && !given.has(Gear.RIGID_TEETH)) {
            long flex = Math.round(2 * ratio.get()) - (given.get(Wave.FIXED).equals("rigid") ? 0 : 2L * side);
            gear = gear.with(Gear.FLEX_TEETH, flex).with(Gear.RIGID_TEETH, flex + 2L * side);
        }
        for (Key<Long> key : List.of(Gear.FLEX_TEETH, Gear.RIGID_TEETH)) {
            if (!gear.has(key)) {
                throw missingKey(key);
            }
        }
        long difference = Gear.toothDifference(gear);
        if (difference == 0 || difference % 2 != 0) {
            throw Gear.invalidKey(
                    Gear.RIGID_TEETH,
                    "the tooth counts of the two splines must be 2, 4, 6... teeth apart, but their difference is "
                            + difference);
        }
        if (given.has(Gear.DEFORMATION) && Gear.side(gear) != side) {
            throw Gear.invalidKey(
                    Gear.DEFORMATION,
                    "this kind of deformation needs a circular spline with " + (side > 0 ? "more" : "fewer")
                            + " teeth than the flexspline; change the tooth counts, or remove this key");
        }
        if (ratio.isPresent() && Math.abs(Gear.ratio(gear) - ratio.get()) > 0.25) {
            throw Gear.invalidKey(
                    Gear.FLEX_TEETH,
                    "the tooth counts give a ratio of " + Words.number(Gear.ratio(gear), 5)
                            + ", which differs from duty.ratio; remove either the tooth counts or duty.ratio");
        }
        long flexTeeth = gear.get(Gear.FLEX_TEETH);
        gear.find(Gear.MOVE_ANGLE)
                .flatMap(angle -> Stepping.closureComplaint(angle, flexTeeth, difference))
                .ifPresent(problem -> {
                    throw Gear.invalidKey(Gear.MOVE_ANGLE, problem);
                });
        return gear;
    }

    /** Returns the design checks that apply to this gear, whether they pass or fail. */
    public List<Check> checks() {
        Section gear = geometry.values();
        double module = gear.get(Gear.MODULE);
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                "Contact ratio",
                geometry.mesh().contactRatio(),
                MIN_CONTACT_RATIO,
                Dimension.NUMBER,
                "increase addendum_factor"));
        BiConsumer<String, Mesh> jamming = (name, mesh) -> checks.add(new Check(
                name,
                mesh.tipClearance(),
                gear.get(Gear.MIN_TIP_CLEARANCE),
                Dimension.LENGTH,
                "the teeth jam; reduce addendum_factor, or increase deflection_factor"));
        jamming.accept("Tip clearance", geometry.mesh());
        geometry.clutchMesh().ifPresent(mesh -> jamming.accept("Tip clearance in the clutch", mesh));
        checks.add(new Check(
                "Thinnest tip",
                wheels().mapToDouble(Wheel::tipThickness).min().orElseThrow(),
                MIN_TIP_THICKNESS * module,
                Dimension.LENGTH,
                "reduce addendum_factor"));
        sizing.ifPresent(sizes -> checks.add(new Check(
                "Pitch diameter",
                module * gear.get(Gear.FLEX_TEETH).doubleValue(),
                sizes.diameter(),
                Dimension.LENGTH,
                "increase module")));
        strength.ifPresent(loads -> {
            Section duty = file.get(Gear.DUTY);
            checks.add(new Check(
                    "Fatigue margin",
                    loads.fatigueMargin(),
                    duty.get(Duty.SAFETY_FACTOR),
                    Dimension.NUMBER,
                    loads.bendingMargin() < loads.shearMargin()
                            ? "reduce rim_thickness or wrap_angle, or increase the ratio"
                            : "increase module or rim_thickness"));
            duty.find(Duty.BEARING_RATING)
                    .ifPresent(rating -> checks.add(new Check(
                            "Bearing rating",
                            rating,
                            loads.bearingRating(),
                            Dimension.FORCE,
                            "choose a larger bearing")));
        });
        return checks;
    }

    /** Returns a sentence for each value that is unusual but does not fail a check. */
    public List<String> warnings() {
        Section gear = geometry.values();
        List<String> warnings = new ArrayList<>();
        if (!USUAL_RATIOS.contains(Gear.ratio(gear))) {
            warnings.add("The ratio is " + Words.number(Gear.ratio(gear), 4)
                    + ", but steel flexsplines are normally used for ratios of 60 to 300.");
        }
        for (int i = 0; i < Optimiser.KEYS.size(); i++) {
            Key<Double> key = Optimiser.KEYS.get(i);
            Range range = Optimiser.ranges(gear).get(i);
            if (gear.get(key) < range.min() - 1e-9 || gear.get(key) > range.max() + 1e-9) {
                warnings.add(key + " is outside the published range, "
                        + (key.equals(Gear.WRAP_ANGLE) ? "from 35 to 65 deg" : range.describe("")) + ".");
            }
        }
        if (!wheels().allMatch(wheel -> wheel.pinRestsOnFlanks(gear.get(Gear.PIN_DIAMETER)))) {
            warnings.add(
                    "On at least one spline the measuring pins do not rest on the tooth flanks, so the size over pins cannot be measured. Change pin_diameter.");
        }
        geometry.clutchMesh()
                .filter(mesh -> mesh.contactRatio() < 1)
                .ifPresent(mesh -> warnings.add(
                        "The clutch sectors have a contact ratio of " + Words.number(mesh.contactRatio(), 2)
                                + ", so the edges of the tooth tips carry the load during a dwell."));
        return warnings;
    }

    private Stream<Wheel> wheels() {
        return Stream.concat(
                Stream.of(geometry.conditional(), geometry.rigid().wheel()),
                geometry.clutch().map(Geometry.Cut::wheel).stream());
    }
}
