package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Words;

/** Finds the properties of a drive that are valid but probably unintended. */
public final class Warnings {
    private Warnings() {}

    /** Returns the text of each warning that applies to the drive. */
    public static List<String> about(Drive drive) {
        List<String> warnings = new ArrayList<>();
        warnOfEntries(drive, warnings);
        warnOfFastModes(drive, warnings);
        warnOfWedging(drive, warnings);
        RawSensorRules.warn(drive, warnings);
        HoldingRules.warnOfWeakBrake(drive, warnings);
        if (new Figures(drive).topMotorSpeed() == 0) {
            warnings.add("Friction exceeds the motor's stall torque, so the drive cannot move.");
        }
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        double start = Initial.positionOf(drive);
        if (!travel.isEmpty() && (travel.get(0) > start || travel.get(1) < start)) {
            warnings.add(
                    "A run starts at position 0, which is outside load.travel, so the load starts pressed into an end stop. Give load.travel relative to the starting position, or set initial.position.");
        }
        for (Link link : drive.links()) {
            if (link.isRigid() && link.values().get(Stage.DAMPING) > 0) {
                warnings.add(
                        "Stage '" + link.name() + "' has no stiffness, so it is rigid and its damping has no effect.");
            }
            if (link.stepping()
                    .filter(sectors -> Stepping.stillHalfWidth(sectors) <= 0)
                    .isPresent()) {
                warnings.add("The mesh zone of '" + link.name()
                        + "' is at least as wide as its dwell sector, so the output never stops completely.");
            }
        }
        return warnings;
    }

    /** Adds the doubts about values that were copied from a datasheet. */
    private static void warnOfEntries(Drive drive, List<String> warnings) {
        warnings.addAll(drive.get(Drive.MOTOR).remarks());
        warnings.addAll(drive.motor().warnings());
        for (Link link : drive.links()) {
            link.values().remarks().forEach(remark -> warnings.add("Stage '" + link.name() + "': " + remark));
            warnings.addAll(link.law().warnings(link.name()));
        }
    }

    /**
     * While the load back-drives a self-locking stage, the inertia after the stage acts as a negative inertia at its
     * input. If that exceeds the inertia that is rigidly joined to the input, the stage cannot slide steadily.
     */
    private static void warnOfWedging(Drive drive, List<String> warnings) {
        List<Link> links = drive.links();
        IntFunction<Double> reflected = body -> drive.inertia(body) * Math.pow(drive.slope(body), 2);
        double before = 0;
        for (int i = 0; i < links.size(); i++) {
            before = reflected.apply(i) + (i > 0 && links.get(i - 1).isRigid() ? before : 0);
            double after = IntStream.rangeClosed(i + 1, links.size())
                    .mapToDouble(reflected::apply)
                    .sum();
            if (before + links.get(i).backEfficiency() * after < 0) {
                warnings.add(
                        "Stage '" + links.get(i).name()
                                + "' is self-locking and has little inertia at its input, so it can wedge or chatter when the load back-drives it, for example during braking. Check its input_inertia.");
            }
        }
    }

    /** The trapezoidal rule turns a frequency f into {@code atan(pi f h)/(pi h)}, which is 10 % low at f h = 0.19. */
    private static void warnOfFastModes(Drive drive, List<String> warnings) {
        double step = drive.step();
        List<Double> fast =
                Modes.free(drive).stream().filter(hertz -> hertz * step > 0.19).toList();
        if (!fast.isEmpty()) {
            warnings.add("The step of " + Words.number(step * 1e6, 4) + " us is too long to resolve the resonance at"
                    + fast.stream().map(hertz -> Words.number(hertz, 3)).collect(Collectors.joining(", "))
                    + " Hz. The simulation stays stable, but these frequencies come out more than 10 % too low. If they matter, set simulation.step to "
                    + Words.number(0.05e6 / fast.get(fast.size() - 1), 1) + " us.");
        }
    }
}
