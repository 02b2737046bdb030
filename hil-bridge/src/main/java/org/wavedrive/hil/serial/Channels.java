package org.wavedrive.hil.serial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;

/** The values that are sent on a serial line: {@code time}, and a selection of the engine's signals. Immutable. */
final class Channels {
    static final String TIME = "time";

    /** A name must not contain the characters that separate the names in a line or a hello. */
    private static final Pattern NAME = Pattern.compile("[^\\s,=\\p{Cc}]+");

    final List<String> names;
    private final int[] indices;

    private Channels(List<String> names, int[] indices) {
        this.names = names;
        this.indices = indices;
    }

    /** Returns the channels with the given names. */
    static Channels of(List<String> names, Engine engine) throws BadValueException {
        List<String> known = engine.signals().all().stream().map(Signal::name).toList();
        for (String name : names) {
            if (!name.equals(TIME) && !known.contains(name)) {
                throw new BadValueException("the " + Words.of(engine.setup().role()) + " role has no signal '" + name
                        + "'; " + Spelling.suggestion(name, known));
            }
            if (!NAME.matcher(name).matches()) {
                throw new BadValueException("'" + name
                        + "' has a space, a comma or an equals sign, which a frame cannot carry; rename the stage");
            }
        }
        if (names.size() > Frame.MAX_CHANNELS
                || String.join(",", names).getBytes(UTF_8).length > Frame.MAX_LENGTH / 2 - 16) {
            throw new BadValueException("a frame carries up to " + Frame.MAX_CHANNELS
                    + " values, whose names take up to " + (Frame.MAX_LENGTH / 2 - 16) + " bytes; choose fewer");
        }
        return new Channels(
                List.copyOf(names), names.stream().mapToInt(known::indexOf).toArray());
    }

    /** Returns {@code time} and the given signals. If none are given, the role's default signals are used. */
    static Channels toSend(List<String> given, Engine engine) throws BadValueException {
        Stream<String> all = engine.signals().all().stream().map(Signal::name);
        Stream<String> defaults = switch (engine.setup().role()) {
            case DRIVE -> Stream.of("motor.current", "output.position", "output.velocity", "drive.statusword");
            case PLANT -> all.filter(name -> name.startsWith("sensor."));
            case CONTROLLER -> all.filter(name -> !name.contains("."));
            case TWIN -> Stream.empty();
        };
        return of(
                Stream.concat(
                                Stream.of(TIME),
                                given.isEmpty() ? defaults : given.stream().map(String::strip))
                        .distinct()
                        .toList(),
                engine);
    }

    /** Returns the channels that a role which follows a rig requests from that rig. */
    static List<String> toRequest(Engine engine) {
        boolean hasPhases = engine.drive().motor().hasPhases();
        Stream<String> wanted = engine.setup().role() == Role.TWIN
                ? Stream.of(
                        "motor.voltage",
                        "sensor.angle",
                        "sensor.position",
                        hasPhases ? "motor.current" : "sensor.current")
                : engine.signals().all().stream().map(Signal::name).filter(name -> name.startsWith("sensor."));
        boolean followsBrake =
                engine.setup().role() == Role.TWIN && engine.drive().brake().isPresent();
        return Stream.of(Stream.of(TIME), wanted, followsBrake ? Stream.of("brake.powered") : Stream.<String>empty())
                .flatMap(names -> names)
                .toList();
    }

    double[] read(Sample sample) {
        return Arrays.stream(indices)
                .mapToDouble(index -> index < 0 ? sample.time() : sample.value(index))
                .toArray();
    }
}
