package org.wavedrive.hil.record;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.Numerics;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.input.ParsedSetup;
import org.wavedrive.hil.input.SetupText;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The first line of a recording. It holds everything that a replay needs, so that the original files are not needed.
 *
 * @param format the version of the recording format
 * @param numerics the {@link Numerics#VERSION} that made the recording, or 0 if the recording states none
 * @param signals the columns of the trace
 * @param ticksPerRow the number of ticks between two rows of the trace
 */
record Header(
        int format,
        int numerics,
        String role,
        double period,
        boolean lockstep,
        Text drive,
        @Nullable Text scenario,
        Map<String, String> tables,
        List<String> overrides,
        List<String> alarms,
        List<String> signals,
        long ticksPerRow) {
    static final int FORMAT = 1;

    /** A file's name and content. */
    record Text(String name, String text) {
        static Text of(Source source) {
            return new Text(source.name(), source.text());
        }

        Source source() {
            return Source.of(name, text);
        }
    }

    static Header of(ParsedSetup input, List<Signal> signals, long ticksPerRow) {
        SetupText setup = input.text();
        Source scenario = setup.scenario();
        return new Header(
                FORMAT,
                Numerics.VERSION,
                Words.of(setup.role()),
                setup.period(),
                setup.lockstep(),
                Text.of(setup.drive()),
                scenario == null ? null : Text.of(scenario),
                input.tables(),
                input.allOverrides(),
                setup.alarms(),
                signals.stream().map(Signal::name).toList(),
                ticksPerRow);
    }

    /** Returns whether every field is present. Gson leaves a missing field null. */
    boolean isComplete() {
        return Stream.of(role, drive, tables, overrides, alarms, signals).allMatch(Objects::nonNull)
                && ticksPerRow > 0
                && Words.all(Role.values()).contains(role)
                && Stream.of(drive, scenario)
                        .filter(Objects::nonNull)
                        .allMatch(file -> Stream.of(file.name(), file.text()).allMatch(Objects::nonNull))
                && Stream.of(overrides, alarms, signals, tables.values())
                        .flatMap(Collection::stream)
                        .allMatch(Objects::nonNull);
    }

    SetupText setup() {
        Tables stored = name -> Source.of(
                name,
                Optional.ofNullable(tables.get(name))
                        .orElseThrow(() -> new BadValueException("the recording does not hold " + name)));
        return new SetupText(
                Role.valueOf(role.toUpperCase(Locale.ROOT)),
                drive.source(),
                scenario == null ? null : scenario.source(),
                stored,
                overrides,
                period,
                lockstep,
                alarms);
    }
}
