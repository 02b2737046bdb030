package org.wavedrive.tuning.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.tuning.AnalysisOption;

/**
 * A drive, a scenario and a {@link Plan}, ready to be run on any number of threads.
 *
 * <p>A point of the grid is a design, so its controller is configured for it, just as with an override. A random value is
 * a tolerance, which the controller is not told about, unless it is one of the controller's own keys.
 */
final class Study {
    private static final Pattern CONTROLLER_KEY = Pattern.compile("(?s)(control|protection|homing|compensation)\\..*");

    /** One point of the grid, with the values of its gear files filled in. */
    private record Design(List<String> overrides, ControllerConfig config) {}

    private final Source drive;
    private final Source scenario;
    private final List<String> overrides;
    private final Plan plan;
    private final List<Signal> recorded = new ArrayList<>();
    private final List<Verdict> expectations;
    private final Map<List<String>, Design> designs = new ConcurrentHashMap<>();
    private final Map<String, Source> tables = new ConcurrentSkipListMap<>();
    private final Fingerprint fingerprint;
    private final Section motor;

    /**
     * Checks the files with the values of the first run that is valid.
     *
     * @param signals the signals whose final values are kept
     */
    Study(Source drive, Source scenario, List<String> overrides, Plan plan, List<String> signals)
            throws BadInputException {
        this.drive = drive;
        this.scenario = scenario;
        this.overrides = List.copyOf(overrides);
        this.plan = plan;
        Run first = firstValid();
        motor = read(designs.values().iterator().next(), List.of()).get(Drive.MOTOR);
        for (String name : signals) {
            recorded.add(first.signals()
                    .find(name)
                    .orElseThrow(() -> new BadInputException(
                            AnalysisOption.RECORD.with(name),
                            "there is no such signal; "
                                    + Spelling.suggestion(
                                            name,
                                            first.signals().all().stream()
                                                    .map(Signal::name)
                                                    .toList()))));
        }
        expectations = first.play().verdicts();
        List<Object> inputs = new ArrayList<>(List.of(overrides, signals, plan.size()));
        designs.values().forEach(design -> inputs.add(design.overrides()));
        IntStream.of(plan.runsOfWords()).forEach(run -> inputs.add(readNamedFiles(run)));
        tables.values().forEach(table -> inputs.add(table.text()));
        plan.variations().forEach(variation -> inputs.add(List.of(variation.key(), variation.points())));
        IntStream.range(0, Math.min(plan.size(), 10)).forEach(run -> inputs.add(plan.values(run)));
        fingerprint = new Fingerprint(drive, scenario, inputs);
    }

    /** A random value outside its key's range only fails that run. A wrong key or unit makes every run invalid, and is an error. */
    private Run firstValid() throws BadInputException {
        for (int run = 1; run < Math.min(plan.size(), 20); run++) {
            try {
                return prepare((int) ((run - 1L) * plan.size() / Math.min(plan.size(), 20)));
            } catch (BadInputException invalid) {
                designs.clear();
            }
        }
        return prepare(plan.size() - 1);
    }

    /** A word on a grid may name a table or a gear file. This loads a run's tables, and returns the values that its gear files give. */
    private Object readNamedFiles(int run) {
        try {
            prepare(run);
            return design(ScenarioFile.driveOverrides(given(run))).overrides();
        } catch (BadInputException invalid) {
            return new Fingerprint.InvalidRun(run);
        }
    }

    private List<String> given(int run) {
        return Stream.concat(overrides.stream(), plan.overrides(run, false).stream())
                .toList();
    }

    private Run prepare(int run) throws BadInputException {
        List<String> given = given(run);
        List<String> drawn = plan.overrides(run, true);
        try {
            Design design = design(ScenarioFile.driveOverrides(given));
            Drive actual = read(design, ScenarioFile.driveOverrides(drawn));
            List<String> known =
                    drawn.stream().filter(CONTROLLER_KEY.asMatchPredicate()).toList();
            Scenario varied = ScenarioFile.read(
                    scenario,
                    actual,
                    ScenarioFile.ownOverrides(
                            Stream.concat(given.stream(), drawn.stream()).toList()),
                    new Signals(actual),
                    this::table);
            return new Run(
                    actual, known.isEmpty() ? design.config() : ControllerConfig.of(read(design, known)), varied);
        } catch (IllegalArgumentException invalid) {
            throw new BadInputException(drive.name(), String.valueOf(invalid.getMessage()));
        }
    }

    private Design design(List<String> given) throws BadInputException {
        Design design = designs.get(given);
        if (design == null) {
            List<String> spelledOut = DriveFile.selfContained(drive, given);
            design = new Design(spelledOut, ControllerConfig.of(DriveFile.read(drive, spelledOut)));
            // Runs are taken in order, so the old points are not needed again.
            if (designs.size() > 256) {
                designs.clear();
            }
            designs.put(given, design);
        }
        return design;
    }

    private Drive read(Design design, List<String> more) throws BadInputException {
        return DriveFile.read(
                drive, Stream.concat(design.overrides().stream(), more.stream()).toList());
    }

    private Source table(String name) throws BadValueException, BadInputException {
        Source table = tables.get(name);
        if (table == null) {
            table = Tables.in(scenario.folder()).open(name);
            tables.put(name, table);
        }
        return table;
    }

    /** Simulates one run. Any thread may call it. */
    RunRecord simulate(int run) {
        try {
            Outcome outcome = prepare(run).play();
            return new RunRecord(
                    run,
                    outcome.verdicts().stream().map(Verdict::actual).toList(),
                    outcome.verdicts().stream()
                            .map(verdict -> Math.min(
                                    verdict.actual() - verdict.expectation().min(),
                                    verdict.expectation().max() - verdict.actual()))
                            .toList(),
                    recorded.stream()
                            .map(signal -> outcome.finalValues().getOrDefault(signal.name(), Double.NaN))
                            .toList(),
                    outcome.events().stream()
                            .filter(event -> event.kind() == Event.Kind.FAULT || event.kind() == Event.Kind.REFUSED)
                            .map(Event::code)
                            .findFirst()
                            .orElse(""),
                    "");
        } catch (BadInputException invalid) {
            return new RunRecord(
                    run,
                    unknown(expectations.size()),
                    unknown(expectations.size()),
                    unknown(recorded.size()),
                    "",
                    invalid.mistakes().get(0).message());
        }
    }

    private static List<Double> unknown(int count) {
        return Collections.nCopies(count, Double.NaN);
    }

    /** Returns a warning for each varied key of the motor that has no effect, because another key takes precedence. */
    List<String> ineffectiveVariations() {
        List<String> warnings = new ArrayList<>();
        List<String> varied = plan.variations().stream().map(Variation::key).toList();
        for (Key<?> key : motor.schema().keys()) {
            List<String> given = Stream.concat(Stream.of(key), key.alternativesIn(motor.schema()).stream())
                    .filter(each -> motor.has(each) || varied.contains(Drive.MOTOR + "." + each))
                    .map(each -> Drive.MOTOR + "." + each)
                    .toList();
            given.stream()
                    .skip(1)
                    .filter(varied::contains)
                    .forEach(unused -> warnings.add(unused + " has no effect, because " + given.get(0)
                            + " gives the same quantity and is used. Vary that key, or remove it."));
        }
        return warnings;
    }

    Plan plan() {
        return plan;
    }

    /** Returns the verdicts of one valid run, which name the expectations and their signals. */
    List<Verdict> expectations() {
        return expectations;
    }

    List<Signal> recorded() {
        return List.copyOf(recorded);
    }

    Fingerprint fingerprint() {
        return fingerprint;
    }
}
