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
 * A gear file worked out: sized, optimised and checked.
 *
 * @param file its values, as they were given
 * @param sizing and {@code strength} are there if the file has a duty
 */
public record Design(Section file, Geometry geometry, Optional<Sizing> sizing, Optional<Strength> strength) {
    private static final double LEAST_CONTACT_RATIO = 1.05;
    /** In modules. Assumed: a thinner tip chips. */
    private static final double THINNEST_TIP = 0.2;

    static final Range USUAL_RATIOS = new Range(60, 300);

    /** A value that must be at least some limit. Both are in the dimension's SI unit. */
    public record Check(String name, double value, double limit, Dimension dimension, String fix) {
        public boolean passed() {
            return value >= limit;
        }
    }

    /** Works out the values of a {@link Gear#FILE}, or throws {@link InvalidParametersException} with the key to change. */
    public static Design of(Section file) {
        if (file.get(Gear.GEAR).has(Construction.CAM_DEFLECTION)) {
            throw Gear.blame(
                    Construction.CAM_DEFLECTION,
                    "this gear has a cam, and only one with discs is designed from its file; use mesh error or mesh interference, whose --toml gives a stage's keys");
        }
        Optional<Section> duty = file.find(Gear.DUTY);
        Section gear = withTeeth(file.get(Gear.GEAR), duty);
        long teeth = gear.get(Gear.FLEX_TEETH);
        double ratio = Gear.ratio(gear);
        Optional<Sizing> sizing = duty.map(each -> Sizing.of(each, ratio));
        if (!gear.has(Gear.MODULE)) {
            gear = gear.with(
                    Gear.MODULE, sizing.orElseThrow(() -> unsized(Gear.MODULE)).module(teeth));
        }
        double diameter = gear.get(Gear.MODULE) * teeth;
        if (!gear.has(Gear.RIM_THICKNESS)) {
            gear = gear.with(
                    Gear.RIM_THICKNESS,
                    Math.min(
                            Gear.RIM_THICKNESS.range().max(),
                            diameter * Sizing.rimShare(duty.orElseThrow(() -> unsized(Gear.RIM_THICKNESS)), diameter)));
        }
        gear = gear.withDefault(Gear.CUTTER_TEETH, teeth / 2)
                .withDefault(Gear.PIN_DIAMETER, 1.7 * gear.get(Gear.MODULE));
        Geometry geometry = new Geometry(Optimiser.complete(gear));
        return new Design(file, geometry, sizing, duty.map(each -> Strength.of(geometry, each)));
    }

    private static InvalidParametersException unsized(Key<?> key) {
        return Gear.blame(
                key,
                "this is missing; give it, or a [duty] with "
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
                throw unsized(key);
            }
        }
        long difference = Gear.toothDifference(gear);
        if (difference == 0 || difference % 2 != 0) {
            throw Gear.blame(
                    Gear.RIGID_TEETH,
                    "with two waves the wheels must be 2, 4, 6... teeth apart, and these are " + difference);
        }
        if (given.has(Gear.DEFORMATION) && Gear.side(gear) != side) {
            throw Gear.blame(
                    Gear.DEFORMATION,
                    "this needs a circular spline with " + (side > 0 ? "more" : "fewer")
                            + " teeth than the flexspline");
        }
        if (ratio.isPresent() && Math.abs(Gear.ratio(gear) - ratio.get()) > 0.25) {
            throw Gear.blame(
                    Gear.FLEX_TEETH,
                    "the teeth give a ratio of " + Words.number(Gear.ratio(gear), 5) + "; remove them or duty.ratio");
        }
        long flexTeeth = gear.get(Gear.FLEX_TEETH);
        gear.find(Gear.MOVE_ANGLE)
                .flatMap(angle -> Stepping.closureComplaint(angle, flexTeeth, difference))
                .ifPresent(complaint -> {
                    throw Gear.blame(Gear.MOVE_ANGLE, complaint);
                });
        return gear;
    }

    public List<Check> checks() {
        Section gear = geometry.values();
        double module = gear.get(Gear.MODULE);
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                "Contact ratio",
                geometry.mesh().contactRatio(),
                LEAST_CONTACT_RATIO,
                Dimension.NUMBER,
                "raise addendum_factor"));
        BiConsumer<String, Mesh> jamming = (name, mesh) -> checks.add(new Check(
                name,
                mesh.tipClearance(),
                gear.get(Gear.MIN_TIP_CLEARANCE),
                Dimension.LENGTH,
                "the teeth jam; lower addendum_factor, or raise deflection_factor"));
        jamming.accept("Tip clearance", geometry.mesh());
        geometry.clutchMesh().ifPresent(mesh -> jamming.accept("Tip clearance in the clutch", mesh));
        checks.add(new Check(
                "Thinnest tip",
                wheels().mapToDouble(Wheel::tipThickness).min().orElseThrow(),
                THINNEST_TIP * module,
                Dimension.LENGTH,
                "lower addendum_factor"));
        sizing.ifPresent(sizes -> checks.add(new Check(
                "Pitch diameter",
                module * gear.get(Gear.FLEX_TEETH).doubleValue(),
                sizes.diameter(),
                Dimension.LENGTH,
                "raise module")));
        strength.ifPresent(loads -> {
            Section duty = file.get(Gear.DUTY);
            checks.add(new Check(
                    "Fatigue margin",
                    loads.fatigueMargin(),
                    duty.get(Duty.SAFETY_FACTOR),
                    Dimension.NUMBER,
                    loads.bendingMargin() < loads.shearMargin()
                            ? "lower rim_thickness or wrap_angle, or raise the ratio"
                            : "raise module or rim_thickness"));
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

    public List<String> warnings() {
        Section gear = geometry.values();
        List<String> warnings = new ArrayList<>();
        if (!USUAL_RATIOS.contains(Gear.ratio(gear))) {
            warnings.add("The ratio is " + Words.number(Gear.ratio(gear), 4)
                    + ", and steel flexsplines serve ratios of 60 to 300.");
        }
        for (int i = 0; i < Optimiser.KEYS.size(); i++) {
            Key<Double> key = Optimiser.KEYS.get(i);
            Range range = Optimiser.ranges(gear).get(i);
            if (gear.get(key) < range.min() - 1e-9 || gear.get(key) > range.max() + 1e-9) {
                warnings.add(key + " is outside the published range, "
                        + (key.equals(Gear.WRAP_ANGLE) ? "from 35 to 65 deg" : range.describe("")) + ".");
            }
        }
        if (!wheels().allMatch(wheel -> wheel.seats(gear.get(Gear.PIN_DIAMETER)))) {
            warnings.add(
                    "On some wheel the pins miss the flanks, so its size over pins cannot be measured; change pin_diameter.");
        }
        geometry.clutchMesh()
                .filter(mesh -> mesh.contactRatio() < 1)
                .ifPresent(mesh -> warnings.add(
                        "The clutch sectors have a contact ratio of " + Words.number(mesh.contactRatio(), 2)
                                + ", so in a dwell the edges of the tips carry the load."));
        return warnings;
    }

    private Stream<Wheel> wheels() {
        return Stream.concat(
                Stream.of(geometry.conditional(), geometry.rigid().wheel()),
                geometry.clutch().map(Geometry.Cut::wheel).stream());
    }
}
