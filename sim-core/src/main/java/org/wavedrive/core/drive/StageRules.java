package org.wavedrive.core.drive;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The rules that tie one key of a stage to another, and one stage to the next. */
final class StageRules {
    /** The prefixes of signals and overrides that belong to other parts. */
    private static final Set<String> RESERVED = Stream.concat(
                    Drive.SCHEMA.keys().stream().map(Key::name),
                    Stream.of(
                            "output",
                            "sensor",
                            "residual",
                            "loop",
                            "drive",
                            "step",
                            "time",
                            "format",
                            "duration",
                            "initial",
                            "at",
                            "expect"))
            .collect(Collectors.toUnmodifiableSet());

    private static final int LONGEST_NAME = 80;

    private final Link link;
    private final Section stage;
    private final String path;
    private final Problems problems;

    private StageRules(Link link, String path, Problems problems) {
        this.link = link;
        this.stage = link.values();
        this.path = path;
        this.problems = problems;
    }

    static void check(List<Link> links, Problems problems) {
        Set<String> names = new HashSet<>();
        int steppingGears = 0;
        for (int i = 0; i < links.size(); i++) {
            StageRules rules = new StageRules(links.get(i), "stage[" + i + "]", problems);
            rules.name(names);
            rules.place();
            rules.spring();
            problems.check(rules::wave);
            problems.check(rules::levels);
            problems.check(rules::thread);
            problems.check(() -> checkTable(
                    rules.stage.find(Screw.LEAD_ERROR).orElse(List.of()), rules.at(Screw.LEAD_ERROR), problems));
            if (rules.stage.has(Wave.STEPPING) && ++steppingGears > 1) {
                problems.add(rules.at(Wave.STEPPING), "a drive may have one stepping gear; remove this one's stepping");
            }
        }
    }

    /** Checks that a table of errors ascends, and that the position with its error does too. */
    static void checkTable(List<Section> rows, String path, Problems problems) {
        for (int i = 1; i < rows.size(); i++) {
            double run = rows.get(i).get(ErrorPoint.POSITION) - rows.get(i - 1).get(ErrorPoint.POSITION);
            double rise = rows.get(i).get(ErrorPoint.ERROR) - rows.get(i - 1).get(ErrorPoint.ERROR);
            if (run <= 0) {
                problems.add(path + "[" + i + "]", "positions must ascend; sort the rows and remove repeats");
            } else if (Math.abs(rise) > 0.5 * run) {
                problems.add(
                        path + "[" + i + "]",
                        "the error changes by more than half the distance from the row before; check its unit");
            }
        }
    }

    private void levels() {
        List<Section> levels = stage.find(Wave.LOADED_ERROR).orElse(List.of());
        for (int i = 1; i < levels.size(); i++) {
            if (levels.get(i).get(Wave.TORQUE) <= levels.get(i - 1).get(Wave.TORQUE)) {
                problems.add(
                        at(Wave.LOADED_ERROR) + "[" + i + "]",
                        "torques must ascend; sort the entries and remove repeats");
            }
        }
    }

    private String at(Key<?> key) {
        return path + "." + key;
    }

    private void name(Set<String> names) {
        String name = link.name();
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            problems.add(at(Stage.NAME), "must be one line of 1 to " + LONGEST_NAME + " characters");
        } else if (RESERVED.contains(name)) {
            problems.add(at(Stage.NAME), "'" + name + "' names another part of the drive; choose another name");
        } else if (!names.add(name)) {
            problems.add(at(Stage.NAME), "two stages are named '" + name + "'; give each its own name");
        }
    }

    private void place() {
        if (link.input() == Axis.LINEAR && !stage.is(Stage.COUPLING)) {
            problems.add(
                    path,
                    "a " + stage.schema()
                            + " stage needs an input that turns, but a screw comes before it; move it ahead of the screw");
        }
        problems.when(
                () -> link.input() == Axis.LINEAR && !stage.get(Stage.ERROR).isEmpty(),
                at(Stage.ERROR),
                "orders count turns of the input, and this input slides; give the error to the screw");
    }

    private void spring() {
        for (Key<Double> key : List.of(Stage.BACKLASH, Stage.HYSTERESIS)) {
            problems.when(
                    () -> link.isRigid() && stage.get(key) > 0,
                    at(key),
                    "a stage without stiffness is rigid and cannot have " + key + "; add a stiffness, or remove this");
        }
        problems.check(() -> {
            List<Double> breaks = stage.get(Stage.STIFFNESS_BREAKS);
            int stiffnesses = stage.get(Stage.STIFFNESS).size();
            int needed = Math.max(0, stiffnesses - 1);
            if (breaks.size() != needed) {
                problems.add(
                        at(breaks.isEmpty() ? Stage.STIFFNESS : Stage.STIFFNESS_BREAKS),
                        "with " + stiffnesses + " in stiffness, stiffness_breaks needs " + needed + " values, not "
                                + breaks.size());
            } else if (needed == 2 && breaks.get(0) >= breaks.get(1)) {
                problems.add(at(Stage.STIFFNESS_BREAKS), "must ascend; put the lower one first");
            }
        });
    }

    private void wave() {
        if (!stage.is(Wave.SCHEMA)) {
            return;
        }
        long difference = Wave.toothDifference(stage);
        if (difference == 0) {
            problems.add(
                    at(Wave.RIGID_TEETH),
                    "must differ from flex_teeth, or the output never turns; usually it is 2 more");
        } else if (stage.has(Wave.STEPPING)) {
            Stepping.closureComplaint(
                            stage.get(Wave.STEPPING).get(Stepping.MOVE_ANGLE), stage.get(Wave.FLEX_TEETH), difference)
                    .ifPresent(complaint -> problems.add(at(Wave.STEPPING) + "." + Stepping.MOVE_ANGLE, complaint));
        }
    }

    private void thread() {
        if (!stage.has(Screw.FRICTION_COEFFICIENT)) {
            return;
        }
        if (stage.has(Stage.EFFICIENCY) || stage.has(Stage.BACK_EFFICIENCY)) {
            problems.add(
                    at(Screw.FRICTION_COEFFICIENT),
                    "the thread's friction already sets both efficiencies; keep either this or efficiency");
        } else if (!stage.has(Screw.PITCH_DIAMETER)) {
            problems.add(at(Screw.FRICTION_COEFFICIENT), "thread friction needs the pitch_diameter too; add it");
        } else if (link.efficiency() < 0.001) {
            problems.add(
                    at(Screw.FRICTION_COEFFICIENT),
                    "no torque can drive this thread: its efficiency is below 0.1 %; check lead and pitch_diameter");
        }
    }
}
