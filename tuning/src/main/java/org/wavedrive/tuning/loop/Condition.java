package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.text.Words;

/**
 * An operating point at which a drive is linearised. The axis moves forward under a steady load, so that Coulomb friction is a
 * constant, and each stage's losses are proportional to the force or torque.
 *
 * @param effort the external load that it moves against, in N m or N; negative if the load back-drives the stages
 * @param dwell whether a stepping gear is in a dwell
 * @param openStage the index of the stage whose backlash is open, or empty if all backlash is closed
 */
@Internal
public record Condition(double effort, boolean dwell, OptionalInt openStage) {
    /** The default load, as a fraction of the stall force or torque. */
    private static final double PRELOAD = 0.2;

    /** The maximum load, as a fraction of the stall force or torque. The chirp needs the rest. */
    static final double MAX_LOAD = 0.7;

    /** Creates a condition with all backlash closed. */
    public Condition(double effort, boolean dwell) {
        this(effort, dwell, OptionalInt.empty());
    }

    /**
     * Returns the conditions that a drive meets in service: motoring, a stepping gear's dwell, back-driven if a stage has losses,
     * and with each stage's backlash open.
     */
    public static List<Condition> of(Drive drive, OptionalDouble effort) {
        double load = effort.orElseGet(() -> defaultEffort(drive));
        List<Condition> conditions = new ArrayList<>(List.of(new Condition(load, false)));
        if (drive.steppingIndex().isPresent()) {
            conditions.add(new Condition(load, true));
        }
        if (drive.links().stream().anyMatch(link -> link.efficiency() < 1 || link.backEfficiency() < 1)) {
            // The load must overcome its own friction before it can drive the stages.
            double driving = (load > 0 ? load : preload(drive))
                    + 2 * drive.get(Drive.LOAD).get(Load.COULOMB_FRICTION);
            if (driving > 0) {
                conditions.add(new Condition(-Words.rounded(driving, 3), false));
            }
        }
        double inertia = 0;
        for (int i = 0; i < drive.links().size(); i++) {
            inertia += drive.inertia(i);
            if (drive.links().get(i).values().get(Stage.BACKLASH) > 0 && inertia > 0) {
                conditions.add(new Condition(0, false, OptionalInt.of(i)));
            }
        }
        return List.copyOf(conditions);
    }

    /** An arm is taken where it is level. Its weight is greatest there, and acts as a constant load without stiffness. */
    private static double defaultEffort(Drive drive) {
        double arm = Math.abs(drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE));
        if (arm > 0) {
            return Math.min(arm, Words.rounded(MAX_LOAD * new Figures(drive).stallEffort(), 3));
        }
        return drive.links().stream().allMatch(link -> link.isRigid() && link.efficiency() == 1) ? 0 : preload(drive);
    }

    private static double preload(Drive drive) {
        return Words.rounded(PRELOAD * new Figures(drive).stallEffort(), 2);
    }

    /** Returns whether the load drives the stages, as it does in lowering and in braking. */
    public boolean isBackDriven() {
        return effort < 0;
    }

    /** Returns whether a chirp can measure this condition. It cannot hold backlash open. */
    public boolean isMeasurable() {
        return openStage.isEmpty();
    }

    /** Returns the words that follow a loop's name, such as " in a dwell". They are empty for plain motoring. */
    public String label(Drive drive) {
        if (openStage.isPresent()) {
            return " with the backlash of '"
                    + drive.links().get(openStage.getAsInt()).name() + "' open";
        }
        if (isBackDriven()) {
            return " while back-driven";
        }
        return drive.steppingIndex().isEmpty() ? "" : dwell ? " in a dwell" : " in a move";
    }
}
