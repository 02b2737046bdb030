package org.wavedrive.tuning.frf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.LinearMotor;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.TestDrives;
import org.wavedrive.tuning.frf.ElasticDrive.Change;

/**
 * Views a drive as two inertias with one stage's spring between them, and changes its keys to give them other values. All
 * values are reflected to the motor, with the losses of a motor that drives its load, as the linear model has them.
 */
final class ChainEditor {
    private static final int DIGITS = 5;

    /** A key stays as it was written if it is right to this fraction of its side's inertia. No log shows more. */
    private static final double UNCHANGED = 0.002;

    private final Drive drive;
    private final int spring;

    /** The keys that hold an inertia on each side of the spring. The first of each list takes up a difference. */
    private final List<Inertia> motorSide = new ArrayList<>();

    private final List<Inertia> loadSide = new ArrayList<>();

    /** @param section the index of the key's section in {@link #sections()} */
    private record Inertia(int section, String owner, Key<Double> key, Axis axis, int body) {}

    ChainEditor(Drive drive, int spring) {
        this.drive = drive;
        this.spring = spring;
        int stages = drive.links().size();
        Key<Double> rotor = drive.motorAxis() == Axis.LINEAR ? LinearMotor.MASS : Motor.INERTIA;
        motorSide.add(new Inertia(stages, Drive.MOTOR.name(), rotor, drive.motorAxis(), 0));
        loadSide.add(new Inertia(stages + 1, Drive.LOAD.name(), TestDrives.inertiaKey(drive), drive.axis(), stages));
        for (int i = 0; i < stages; i++) {
            Link link = drive.links().get(i);
            Inertia input = new Inertia(i, link.name(), Stage.INPUT_INERTIA, link.input(), i);
            Inertia output = new Inertia(i, link.name(), Stage.OUTPUT_INERTIA, link.output(), i + 1);
            if (i < spring) {
                motorSide.addAll(List.of(input, output));
            } else if (i == spring) {
                motorSide.add(0, input);
                loadSide.add(output);
            } else {
                loadSide.addAll(List.of(input, output));
            }
        }
    }

    /** Returns the stages, the motor and the load. */
    private List<Section> sections() {
        List<Section> sections = new ArrayList<>(drive.get(Drive.STAGES));
        sections.addAll(List.of(drive.get(Drive.MOTOR), drive.get(Drive.LOAD)));
        return sections;
    }

    /** Returns the factor that reflects a body's inertia, or a spring or a damper that acts on it, to the motor. */
    double reflection(int body) {
        return drive.links().stream()
                .limit(body)
                .mapToDouble(link -> link.slope() * link.slope() / link.efficiency())
                .reduce(1, (a, b) -> a * b);
    }

    private double reflected(List<Inertia> inertias) {
        return inertias.stream()
                .mapToDouble(each -> sections().get(each.section()).get(each.key()) * reflection(each.body()))
                .sum();
    }

    /** Returns the torque or force at the output of the stage with the spring, for a torque at the motor. */
    double effort(double torque) {
        return torque * drive.slope(spring + 1) / reflection(spring + 1);
    }

    double motorSide() {
        return reflected(motorSide);
    }

    double loadSide() {
        return reflected(loadSide);
    }

    /**
     * Returns a stage's stiffnesses, scaled so that small motions under a steady motor torque meet a given one. Within its
     * loop, hysteresis is a further spring of half the first stiffness.
     */
    private List<Double> segments(double stiffness, double torque) {
        Section stage = drive.links().get(spring).values();
        List<Double> shape = stage.get(Stage.STIFFNESS).isEmpty() ? List.of(1.0) : stage.get(Stage.STIFFNESS);
        long segment = stage.get(Stage.STIFFNESS_BREAKS).stream()
                .filter(start -> start < effort(torque))
                .count();
        double met = shape.get((int) segment) + (stage.get(Stage.HYSTERESIS) > 0 ? shape.get(0) / 2 : 0);
        return shape.stream()
                .map(each -> rounded(each / met * stiffness / reflection(spring + 1)))
                .toList();
    }

    /**
     * Returns the drive with other inertias on the two sides, and with another stiffness and damping between them.
     *
     * @param torque the steady torque at which the stiffness holds
     */
    ElasticDrive with(double motorInertia, double loadInertia, double stiffness, double damping, double torque) {
        List<Section> sections = sections();
        List<Change> changes = new ArrayList<>();
        Link link = drive.links().get(spring);
        List<Double> given = link.values().get(Stage.STIFFNESS);
        List<Double> segments = segments(stiffness, torque);
        sections.set(spring, sections.get(spring).with(Stage.STIFFNESS, segments));
        changes.add(new Change(
                link.name() + "." + Stage.STIFFNESS,
                given.isEmpty() ? Double.NaN : given.get(0),
                segments.get(0),
                Dimension.STIFFNESS,
                link.output()));
        double damper = rounded(damping / reflection(spring + 1));
        sections.set(spring, sections.get(spring).with(Stage.DAMPING, damper));
        changes.add(new Change(
                link.name() + "." + Stage.DAMPING,
                link.values().get(Stage.DAMPING),
                damper,
                Dimension.DAMPING,
                link.output()));
        distribute(motorSide, motorInertia, sections, changes);
        distribute(loadSide, loadInertia, sections, changes);
        int stages = drive.links().size();
        return new ElasticDrive(
                Drive.of(drive.values()
                        .with(
                                Drive.STAGES,
                                IntStream.range(0, stages)
                                        .mapToObj(sections::get)
                                        .toList())
                        .with(Drive.MOTOR, sections.get(stages))
                        .with(Drive.LOAD, sections.get(stages + 1))),
                link.name(),
                changes);
    }

    /** The first key takes up the difference. If it cannot fall far enough, it becomes 0 and the others shrink in proportion. */
    private void distribute(List<Inertia> inertias, double total, List<Section> sections, List<Change> changes) {
        double others = reflected(inertias.subList(1, inertias.size()));
        for (Inertia each : inertias) {
            double before = sections.get(each.section()).get(each.key());
            double after = each.equals(inertias.get(0))
                    ? Math.max(0, total - others) / reflection(each.body())
                    : total < others ? before * total / others : before;
            if (Math.abs(after - before) * reflection(each.body()) > UNCHANGED * total) {
                sections.set(each.section(), sections.get(each.section()).with(each.key(), rounded(after)));
                changes.add(new Change(
                        each.owner() + "." + each.key(), before, rounded(after), Dimension.INERTIA, each.axis()));
            }
        }
    }

    private static double rounded(double value) {
        return Words.rounded(value, DIGITS);
    }
}
