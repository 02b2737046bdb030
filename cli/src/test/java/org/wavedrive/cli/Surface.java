package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.gear.Gear;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import picocli.CommandLine;

/**
 * Lists what users' programs can depend on in the wavedrive that is on the class path. As a program it records that for
 * a release; {@link CompatibilityTest} compares it with the records.
 */
final class Surface {
    /** The commands whose JSON fields are listed. OUT is a scratch folder, and FILES holds a release's files. */
    private static final List<String> COMMANDS = List.of(
            "run stepping-positioner --out OUT/run",
            "run FILES/missing.toml",
            "check stepping-positioner",
            "check robot-joint --controller",
            "check FILES/joint.bin",
            "presets",
            "ports",
            "export robot-joint --format c --out OUT/joint.h",
            "design FILES/gear.toml --out OUT",
            "errors FILES/gear.toml --out OUT",
            "mesh error cam-160-error --torque 320Nm --quick --set gear.modes=32 --set gear.stations=2 --out OUT",
            "mesh interference disc-60 --quick --set errors= --out OUT",
            "log FILES/trace.csv --out OUT",
            "run emps --out OUT/emps",
            "identify OUT/emps/trace.csv --position output.position --effort motor.current --gain 35.15N/A --drive emps"
                    + " --reference control.reference --validate OUT/emps/trace.csv --out OUT",
            "run robot-joint --out OUT/joint",
            "fit-error OUT/joint/trace.csv --reference motor.angle --measured output.position --ratio 100 --orders 2"
                    + " --out OUT",
            "bode FILES/axis.toml --out OUT",
            "tune FILES/axis.toml --out OUT/tuned.toml",
            "accuracy FILES/axis.toml --from 0mm --to 10mm --targets 2 --runs 2 --out OUT",
            "sweep FILES/axis.toml FILES/duty.scenario.toml --vary load.mass=1..2kg --samples 12 --out OUT",
            "sweep FILES/axis.toml FILES/duty.scenario.toml --vary load.mass=1..2kg:2 --shard 1/2 --out OUT",
            "replay FILES/recording");

    private final SortedSet<String> names = new TreeSet<>();

    private Surface() {}

    /** Writes {@code names.txt} and {@code library.jar} into a release's folder, which has its files already. */
    public static void main(String[] args) throws IOException, BadInputException {
        Path release = Path.of(args[0]).toAbsolutePath();
        Files.write(
                release.resolve("names.txt"), names(release.resolve("files"), Files.createTempDirectory("surface")));
        writeJar(library(), release.resolve("library.jar"));
    }

    /** Returns one line for each command, flag, key, signal, topic and JSON field. */
    static SortedSet<String> names(Path files, Path scratch) throws IOException, BadInputException {
        Surface surface = new Surface();
        surface.flags(Main.commandLine(""));
        surface.declarations();
        for (String command : COMMANDS) {
            Cli cli = Cli.run(Stream.of((command + " --json").split(" ", -1))
                    .map(word -> word.replace("OUT", scratch.toString()).replace("FILES", files.toString()))
                    .toArray());
            assertThat(cli.json().has("errors")).as(cli.err()).isEqualTo(command.contains("missing"));
            surface.fields("json " + command.replaceFirst("(mesh \\S+|\\S+).*", "$1") + " ", cli.json());
        }
        surface.serving(scratch);
        return surface.names;
    }

    private void flags(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        names.add("command " + name);
        for (CommandLine.Model.ArgSpec argument : command.getCommandSpec().args()) {
            List<String> spellings = argument instanceof CommandLine.Model.OptionSpec option
                    ? List.of(option.names())
                    : List.of("argument " + ((CommandLine.Model.PositionalParamSpec) argument).index());
            for (String spelling : spellings) {
                String flag = "flag " + name + " " + spelling;
                names.add(flag + (argument.arity().max() == 0 ? "" : " VALUE"));
                names.add(flag + (argument.required() ? "" : " may be left out"));
                names.add(flag);
                Object[] choices = argument.auxiliaryTypes()[0].getEnumConstants();
                Stream.ofNullable(choices).flatMap(Stream::of).forEach(choice -> names.add(flag + " " + choice));
            }
        }
        command.getSubcommands().values().forEach(this::flags);
    }

    private void declarations() throws BadInputException {
        keys("key drive ", Drive.SCHEMA);
        keys("key gear ", Gear.FILE);
        Stream.of(Command.values()).forEach(command -> names.add("key at " + command.key() + " " + command.form()));
        Stream.of(Defect.values()).forEach(defect -> keys("key fault " + defect.schema() + " ", defect.schema()));
        for (String preset : List.of("stepping-positioner", "robot-joint")) {
            for (Signal signal : new Signals(DriveFile.read(Presets.drive(preset), List.of())).all()) {
                String name = "signal " + preset + " " + signal.name();
                names.add(name + " [" + signal.unit() + "]");
                IntStream.range(0, signal.labels().size())
                        .forEach(i ->
                                names.add(name + " " + i + "=" + signal.labels().get(i)));
            }
        }
    }

    private void keys(String path, Schema schema) {
        schema.keys().forEach(key -> {
            names.add(path + key + " " + key.kind() + " " + key.dimension());
            key.choices().forEach(choice -> names.add(path + key + " = " + choice));
            key.schemas().forEach(inner -> keys(path + key + "(" + inner + ").", inner));
        });
    }

    /** Serves a drive on both links, and lists what it prints and publishes. */
    private void serving(Path scratch) throws IOException {
        try (Rig rig = new Rig(scratch)) {
            int port = Rig.freePort();
            rig.broker(port, "allow_anonymous true");
            rig.cable();
            ChildProcess drive = ServeProcess.start(
                    rig,
                    "stepping-positioner --serial ./a --serial-format text --id x --allow-commands --mqtt 127.0.0.1:"
                            + port);
            ChildProcess listener = rig.listen(port);
            rig.publish(port, "x", "{'id': 1, 'move_to': '0.1 mm'}");
            rig.publish(port, "x", "{'id': 2, 'move_to': '1 m'}");
            listener.awaitOut("\"id\":2,\"ok\":false").awaitOut("/event {").awaitOut("/telemetry {");
            fields("json serve ", ServeProcess.stop(drive).json());
            listener.awaitOut("/status offline").out().lines().forEach(line -> {
                String[] parts = line.split(" ", 2);
                fields("mqtt " + parts[0] + " ", JsonParser.parseString(parts[1]));
            });
        }
    }

    private void fields(String path, JsonElement value) {
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((name, inner) -> fields(path + "/" + name, inner));
        } else if (value.isJsonArray() && !path.startsWith("json ports ")) { // A machine may have no ports.
            value.getAsJsonArray().forEach(item -> fields(path + "[]", item));
        } else if (value.isJsonPrimitive()) {
            names.add(path + " "
                    + (value.getAsJsonPrimitive().isNumber()
                            ? "number"
                            : value.getAsJsonPrimitive().isBoolean() ? "boolean" : "text"));
        }
        // A field that was null in a release may have a value now, so every field is also listed without its type.
        names.add(path.strip());
    }

    /** Returns the class files of the supported types, by their names in a jar. */
    static Map<String, byte[]> library() throws IOException {
        Map<String, byte[]> classes = new TreeMap<>();
        for (JavaClass type : LibraryTest.LIBRARY) {
            String file = type.getName().replace('.', '/') + ".class";
            try (InputStream bytes = ClassLoader.getSystemResourceAsStream(file)) {
                classes.put(file, bytes.readAllBytes());
            }
        }
        return classes;
    }

    static Path writeJar(Map<String, byte[]> classes, Path file) throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
                jar.putNextEntry(new ZipEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return file;
    }

    /** Returns the lines for one command line's flags alone. */
    static List<String> flagsOf(CommandLine command) {
        Surface surface = new Surface();
        surface.flags(command);
        return new ArrayList<>(surface.names);
    }
}
