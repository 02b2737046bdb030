package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * One stage in its place in a chain, with the figures that follow from its keys.
 *
 * @param name its name in signals
 * @param values its keys
 * @param input the axis of its input side
 * @param output the axis of its output side
 */
public record Link(String name, Section values, Axis input, Axis output) {
    /** Names the stages and gives each its axes, from the motor to the load. */
    static List<Link> chain(List<Section> stages) {
        List<String> names = Stage.names(
                stages.stream().map(stage -> stage.find(Stage.NAME)).toList(),
                stages.stream().map(stage -> stage.schema().name()).toList());
        List<Link> links = new ArrayList<>();
        Axis axis = Axis.ROTARY;
        for (int i = 0; i < stages.size(); i++) {
            Axis next = axisAfter(stages.get(i).schema(), axis);
            links.add(new Link(names.get(i), stages.get(i), axis, next));
            axis = next;
        }
        return List.copyOf(links);
    }

    /** Returns the axis of the output of a stage of the given kind. */
    public static Axis axisAfter(Schema kind, Axis input) {
        return StageType.of(kind).outputAxis(input);
    }

    /** Returns the properties that depend on the type of the stage. */
    @Internal
    public StageLaw law() {
        return StageType.lawOf(values);
    }

    /** Returns the output's travel per travel of the input; in a stepping gear, that within a move sector. */
    public double slope() {
        return law().slope();
    }

    /** Returns the output's travel per travel of the input, averaged over a stepping gear's moves and dwells. */
    public double meanSlope() {
        return slope()
                * stepping()
                        .map(sectors -> sectors.get(Stepping.MOVE_ANGLE) / Math.PI)
                        .orElse(1.0);
    }

    /** Returns the sectors, if this is a stepping gear. */
    public Optional<Section> stepping() {
        return law().stepping();
    }

    /** Returns whether the two sides are one coordinate. */
    public boolean isRigid() {
        return values.get(Stage.STIFFNESS).isEmpty();
    }

    /** Returns output over input power when the input drives; for a thread, {@code tan(l)/tan(l + r)}. */
    public double efficiency() {
        return law().efficiency();
    }

    /** Returns input over output power when the load drives; for a thread, {@code tan(l - r)/tan(l)}. */
    public double backEfficiency() {
        return law().backEfficiency();
    }

    /** Returns whether no load, however large, can drive the input. */
    public boolean selfLocks() {
        return backEfficiency() <= 0;
    }
}
