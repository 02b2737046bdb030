package org.wavedrive.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;

/** Compiles and runs one of the C programs in this package's resources, with a drive's parameters as constants. */
final class NativePeer {
    private final TempFolder temp;
    private final String program;

    NativePeer(TempFolder temp, Drive drive, String name, String library) throws IOException {
        this.temp = temp;
        program = temp.folder.resolve(name).toString();
        Files.writeString(temp.folder.resolve("drive.h"), header(drive));
        Files.writeString(
                temp.folder.resolve(name + ".c"),
                Source.ofResource(NativePeer.class, name + ".c").text());
        temp.run("gcc", "-O3", "-march=native", "-Wall", "-Werror", "-o", name, name + ".c", library);
    }

    /** Runs the program, and returns the numbers that it prints, as one array for each line. */
    List<double[]> run(String... arguments) {
        return temp.run(Stream.concat(Stream.of(program), Stream.of(arguments)).toArray(String[]::new))
                .lines()
                .map(line -> Stream.of(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static String header(Drive drive) {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        Section motor = drive.get(Drive.MOTOR);
        Section wave = drive.links().get(1).values();
        Map<String, Object> values = new LinkedHashMap<>();
        Stream.of(Motor.RESISTANCE, Motor.INDUCTANCE, Motor.TORQUE_CONSTANT)
                .forEach(key -> values.put(key.name(), motor.get(key)));
        Stream.of(
                        Control.CURRENT_KP,
                        Control.CURRENT_KI,
                        Control.VELOCITY_KP,
                        Control.VELOCITY_KI,
                        Control.POSITION_KP,
                        Control.CURRENT_LIMIT)
                .forEach(key -> values.put(key.name(), control.get(key)));
        values.put("acceleration_gain", control.get(Control.ACCELERATION_FEEDFORWARD));
        values.put("friction_gain", control.get(Control.FRICTION_FEEDFORWARD));
        values.put("currents_per_velocity", Solver.count(control.get(Control.VELOCITY_PERIOD), drive.step()));
        values.put(
                "velocities_per_position",
                Solver.count(control.get(Control.POSITION_PERIOD), control.get(Control.VELOCITY_PERIOD)));
        values.put("cruise", Workload.VELOCITY / drive.meanSlope());
        values.put("acceleration", control.get(Control.MAX_ACCELERATION) / drive.meanSlope());
        values.put("jerk", control.get(Control.MAX_JERK) / drive.meanSlope());
        values.put("step", drive.step());
        values.put("load", Workload.LOAD);
        values.put("supply", drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY));
        values.put("move", wave.get(Wave.STEPPING).get(Stepping.MOVE_ANGLE));
        values.put("zone", wave.get(Wave.STEPPING).get(Stepping.ZONE_HALF_WIDTH));

        List<Double> bases = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (Section term : wave.get(Stage.ERROR)) {
            double order = term.get(Harmonic.ORDER);
            int family = (int) bases.stream()
                    .takeWhile(base -> !Solver.isMultiple(order, base))
                    .count();
            if (family == bases.size()) {
                bases.add(order);
            }
            terms.add("{" + family + ", " + order + ", " + Harmonic.amplitude(term) + ", " + term.get(Harmonic.PHASE)
                    + "}");
        }
        values.put("families", bases.size());
        values.put("terms", terms.size());

        StringBuilder text = new StringBuilder("#pragma GCC system_header\n");
        values.forEach((name, value) -> text.append("#define " + name.toUpperCase(Locale.ROOT) + " (" + value + ")\n"));
        BiConsumer<String, Stream<?>> array = (declaration, items) -> text.append(items.map(Object::toString)
                .collect(Collectors.joining(", ", "static const " + declaration + "[] = {", "};\n")));
        BiConsumer<String, ToDoubleFunction<Link>> stages = (name, value) ->
                array.accept("double " + name, drive.links().stream().map(value::applyAsDouble));
        array.accept("struct { int family; double order, amplitude, phase; } TERM", terms.stream());
        array.accept("double BASE_ORDER", bases.stream());
        array.accept("double INERTIA", IntStream.range(0, 4).mapToObj(drive::inertia));
        array.accept(
                "double FRICTION",
                DoubleStream.of(AdaptivePeer.frictions(drive)).boxed());
        stages.accept("SLOPE", Link::slope);
        stages.accept("EFFICIENCY", Link::efficiency);
        stages.accept("BACK_EFFICIENCY", Link::backEfficiency);
        stages.accept("STIFFNESS", link -> link.values().get(Stage.STIFFNESS).get(0));
        stages.accept("DAMPING", link -> link.values().get(Stage.DAMPING));
        stages.accept("BACKLASH", link -> link.values().get(Stage.BACKLASH));
        return text.toString();
    }
}
