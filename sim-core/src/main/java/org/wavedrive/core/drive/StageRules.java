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

/**
 * Validates the keys that all stages share, and the relations between stages. Each {@link StageLaw} checks the rest.
 */
final class StageRules {
    /** A stage may not have these names, because signals and overrides use them as prefixes for other parts. */
    private static final Set<String> RESERVED = Stream.concat(
                    // A drive without a brake may use that name.
                    Drive.SCHEMA.keys().stream()
                            .filter(key -> !key.equals(Drive.BRAKE))
                            .map(Key::name),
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

    private static final int MAX_NAME_LENGTH = 80;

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
            rules.checkName(names);
            rules.checkInputAxis(links.get(0).input());
            rules.checkSpring();
            problems.check(() -> rules.link.law().check(rules.path, problems));
            if (rules.stage.has(Wave.STEPPING) && ++steppingGears > 1) {
                problems.add(
                        rules.pathOf(Wave.STEPPING),
                        "a drive may have only one stepping gear; remove the stepping section from this stage");
            }
        }
    }

    private String pathOf(Key<?> key) {
        return path + "." + key;
    }

    private void checkName(Set<String> names) {
        String name = link.name();
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            problems.add(pathOf(Stage.NAME), "must be one line of 1 to " + MAX_NAME_LENGTH + " characters");
        } else if (RESERVED.contains(name)) {
            problems.add(
                    pathOf(Stage.NAME),
                    "'" + name + "' is reserved for another part of the drive; choose another name");
        } else if (!names.add(name)) {
            problems.add(pathOf(Stage.NAME), "two stages are named '" + name + "'; give each its own name");
        }
    }

    private void checkInputAxis(Axis motor) {
        if (!StageType.of(stage.schema()).accepts(link.input())) {
            problems.add(
                    path,
                    "a " + stage.schema() + " stage needs a rotary input, but "
                            + (motor == Axis.LINEAR
                                    ? "the motor is linear; only a coupling can follow a linear motor"
                                    : "the previous stage has a linear output; move it ahead of the stage that makes the motion linear"));
        }
        problems.when(
                () -> link.input() == Axis.LINEAR && !stage.get(Stage.ERROR).isEmpty(),
                pathOf(Stage.ERROR),
                "harmonic orders refer to revolutions of the input, but this stage's input is linear; "
                        + (motor == Axis.LINEAR
                                ? "remove it"
                                : "move the error to the stage that makes the motion linear"));
    }

    private void checkSpring() {
        problems.when(
                () -> link.isRigid() && stage.get(Stage.HYSTERESIS) > 0 && stage.get(Stage.BACKLASH) == 0,
                pathOf(Stage.HYSTERESIS),
                "a stage without stiffness is rigid and cannot have hysteresis; add a stiffness, or remove hysteresis");
        problems.check(() -> {
            List<Double> breaks = stage.get(Stage.STIFFNESS_BREAKS);
            int stiffnesses = stage.get(Stage.STIFFNESS).size();
            int needed = Math.max(0, stiffnesses - 1);
            if (breaks.size() != needed) {
                problems.add(
                        pathOf(breaks.isEmpty() ? Stage.STIFFNESS : Stage.STIFFNESS_BREAKS),
                        "stiffness_breaks needs " + needed + (needed == 1 ? " value" : " values") + " but has "
                                + breaks.size() + "; give one break between each two values of stiffness");
            } else if (needed == 2 && breaks.get(0) >= breaks.get(1)) {
                problems.add(pathOf(Stage.STIFFNESS_BREAKS), "must be in ascending order; put the lower value first");
            }
        });
    }
}
