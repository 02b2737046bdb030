package org.wavedrive.hil.input;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.config.toml.FileOption;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.setup.DriveTiming;
import org.wavedrive.hil.setup.ResidualKind;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.ServeOption;
import org.wavedrive.hil.setup.Setup;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;

/** Parses and checks a {@link SetupText}. */
public final class SetupParser {
    private SetupParser() {}

    /** Parses the drive, the alarms and the scenario, and checks that they suit the role and the period. */
    public static ParsedSetup parse(SetupText text) throws BadInputException {
        List<String> driveOverrides = ScenarioFile.driveOverrides(text.overrides());
        Drive drive = DriveTiming.fit(
                DriveFile.read(text.drive(), driveOverrides), text.role(), text.period(), text.lockstep());
        if (text.role() == Role.TWIN && drive.motor().isMicrostepped()) {
            throw new BadInputException(
                    ServeOption.ROLE.with("twin"),
                    "a twin follows the voltage on the rig's q axis, which does not determine how a stepper moves; use the drive, plant or controller role");
        }
        Map<ResidualKind, Double> thresholds = thresholds(text, drive);
        Map<String, String> tables = new TreeMap<>();
        Scenario scenario = scenario(text, drive, name -> {
            Source table = text.tables().open(name);
            tables.put(name, table.text());
            return table;
        });
        return new ParsedSetup(
                new Setup(text.role(), drive, scenario, text.period(), text.lockstep(), thresholds),
                text,
                DriveFile.selfContained(text.drive(), driveOverrides),
                tables);
    }

    private static Scenario scenario(SetupText text, Drive drive, Tables tables) throws BadInputException {
        List<String> overrides = ScenarioFile.ownOverrides(text.overrides());
        Source source = text.scenario();
        if (source == null) {
            List<String> unused = overrides.stream()
                    .filter(Predicate.not(ScenarioFile.driveOverrides(overrides)::contains))
                    .toList();
            if (!unused.isEmpty()) {
                throw new BadInputException(
                        FileOption.OVERRIDE.with(unused.get(0)), "this changes a scenario, but no scenario is given");
            }
            return Setup.NO_SCENARIO;
        }
        Role role = text.role();
        Scenario scenario = ScenarioFile.read(source, drive, overrides, Engine.signalsOf(role, drive), tables);
        for (Scenario.Cue cue : scenario.cues()) {
            if (role.raisesEnableLine(cue.action()) || !role.allows(cue.action())) {
                throw new BadInputException(source.name(), role.refusal(cue.action()) + "; remove it");
            }
        }
        return scenario;
    }

    private static Map<ResidualKind, Double> thresholds(SetupText text, Drive drive) throws BadInputException {
        if (text.role() != Role.TWIN && !text.alarms().isEmpty()) {
            throw new BadInputException(
                    ServeOption.ALARM.phrase(),
                    Phrase.of("only a twin has alarms; give ", ServeOption.ROLE.with("twin")));
        }
        Map<ResidualKind, Double> thresholds = new EnumMap<>(ResidualKind.class);
        for (String alarm : text.alarms()) {
            String[] parts = alarm.split("=", 2);
            try {
                ResidualKind kind = Stream.of(ResidualKind.values())
                        .filter(each -> parts.length == 2 && each.signalName().equals(parts[0].strip()))
                        .findFirst()
                        .orElseThrow(
                                () -> new BadValueException(
                                        "write an alarm like \"residual.current=20 mA\"; the other residuals are residual.speed and residual.position"));
                double threshold = Quantity.parse(parts[1], kind.dimension().forMotor(drive.motorAxis()), drive.axis());
                if (!Range.POSITIVE.contains(threshold)) {
                    throw new BadValueException("the threshold " + Range.POSITIVE.complaint(threshold, ""));
                }
                thresholds.put(kind, threshold);
            } catch (BadValueException bad) {
                throw new BadInputException(ServeOption.ALARM.with(alarm), bad.getMessage());
            }
        }
        return thresholds;
    }
}
