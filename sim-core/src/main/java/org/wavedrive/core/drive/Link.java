package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * One stage at its position in a chain, with the quantities that follow from its keys.
 *
 * @param name the name of the stage in signal names
 * @param values the values of its keys
 * @param input whether its input is rotary or linear
 * @param output whether its output is rotary or linear
 */
public record Link(String name, Section values, Axis input, Axis output) {
    /** Returns the links for a list of stages, from the motor to the load, with their names and axes resolved. */
    static List<Link> chain(Axis motor, List<Section> stages) {
        List<String> names = Stage.names(
                stages.stream().map(stage -> stage.find(Stage.NAME)).toList(),
                stages.stream().map(stage -> stage.schema().name()).toList());
        List<Link> links = new ArrayList<>();
        Axis axis = motor;
        for (int i = 0; i < stages.size(); i++) {
            Axis next = axisAfter(stages.get(i).schema(), axis);
            links.add(new Link(names.get(i), stages.get(i), axis, next));
            axis = next;
        }
        return List.copyOf(links);
    }

    /** Returns whether the output of a stage with the given schema is rotary or linear. */
    public static Axis axisAfter(Schema kind, Axis input) {
        return StageType.of(kind).outputAxis(input);
    }

    /** Returns the properties that depend on the type of the stage. */
    @Internal
    public StageLaw law() {
        return StageType.lawOf(values);
    }

    /** Returns the output travel per unit of input travel. For a stepping gear it is the value in a move sector. */
    public double slope() {
        return law().slope();
    }

    /** Returns the output travel per unit of input travel, averaged over the moves and dwells of a stepping gear. */
    public double meanSlope() {
        return slope()
                * stepping()
                        .map(sectors -> sectors.get(Stepping.MOVE_ANGLE) / Math.PI)
                        .orElse(1.0);
    }

    /** Returns the section with the {@link Stepping} keys, if this is a stepping gear. */
    public Optional<Section> stepping() {
        return law().stepping();
    }

    /** Returns whether the stage has no stiffness, so that its output follows its input without deflection. */
    public boolean isRigid() {
        return values.get(Stage.STIFFNESS).isEmpty();
    }

    /**
     * Returns the ratio of output power to input power while the input drives. For a screw thread with the lead angle l
     * and the friction angle r, it is {@code tan(l)/tan(l + r)}.
     */
    public double efficiency() {
        return law().efficiency();
    }

    /**
     * Returns the ratio of input power to output power while the load back-drives the stage. For a screw thread it is
     * {@code tan(l - r)/tan(l)}.
     */
    public double backEfficiency() {
        return law().backEfficiency();
    }

    /** Returns whether the stage is self-locking: no load, however large, can back-drive it. */
    public boolean selfLocks() {
        return backEfficiency() <= 0;
    }
}
