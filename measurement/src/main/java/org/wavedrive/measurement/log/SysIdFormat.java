package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The JSON file of WPILib's SysId tool, and of frc-characterization before it. It has up to four tests, each an array of rows
 * without names. Positions and velocities are in rotations, and {@code unitsPerRotation} converts them to the file's
 * {@code units}. Only a parsed document shows that it has this format, so {@link JsonFormat} asks this class.
 */
final class SysIdFormat {
    private static final String NAME = "WPILib SysId";
    private static final Pattern TEST = Pattern.compile("(slow|fast)-(forward|backward)");

    /** The names of the columns, by their count: for a single mechanism, for a drivetrain, and of frc-characterization. */
    private static final Map<Integer, String> COLUMNS = Map.of(
            4, "time voltage position velocity",
            9,
                    "time left_voltage right_voltage left_position right_position left_velocity right_velocity angle angular_rate",
            10,
                    "time battery_voltage command left_voltage right_voltage left_position right_position left_velocity right_velocity angle");

    private static final Map<String, String> UNITS =
            Map.of("Meters", "m", "Feet", "ft", "Inches", "in", "Radians", "rad", "Rotations", "rev", "Degrees", "deg");

    private SysIdFormat() {}

    static boolean recognises(JsonDocument document) throws IOException, BadFileException {
        List<NamedArray> tests = List.copyOf(document.arrays().values());
        for (NamedArray test : tests) {
            if (!TEST.matcher(test.path()).matches()
                    || !COLUMNS.containsKey(test.width())
                    || test.width() != tests.get(0).width()
                    || test.content().columns().stream()
                            .anyMatch(
                                    column -> column.isText() || !column.name().matches("\\d+"))) {
                return false;
            }
        }
        return !tests.isEmpty();
    }

    static Log read(LogInput input, JsonDocument document, String encoding) throws IOException, BadFileException {
        List<List<Column>> tests = chosen(input, List.copyOf(document.arrays().values()));
        Optional<String> unit = document.value("units").map(UNITS::get);
        Optional<Double> factor = document.value("unitsPerRotation").flatMap(Cells::setting);
        boolean scaled = unit.isPresent() && factor.isPresent();
        String travel = scaled ? unit.get() : "rev";
        List<Column> columns = new ArrayList<>();
        for (String name :
                Objects.requireNonNull(COLUMNS.get(tests.get(0).size())).split(" ", -1)) {
            int index = columns.size();
            String written = switch (name.substring(name.indexOf('_') + 1)) {
                case "time" -> "s";
                case "voltage" -> "V";
                case "position" -> travel;
                case "velocity" -> travel + "/s";
                default -> "";
            };
            double scale = scaled && written.startsWith(travel) ? factor.get() : 1;
            double[] values = tests.stream()
                    .flatMapToDouble(test -> test.get(index).stream())
                    .map(value -> value * scale)
                    .toArray();
            columns.add(new Column(index + 1, Heading.of(name, written), values, List.of()));
        }
        return NamedArrays.log(input, columns, (int) columns.get(0).stream().count(), encoding)
                .withFormatName(NAME)
                .withNotes(
                        List.of(
                                scaled
                                        ? "Positions and velocities are converted with the file's "
                                                + Words.number(factor.get(), 7) + " " + travel + " per rotation."
                                        : "The file has no known units and unitsPerRotation, so positions and velocities are read in rotations."));
    }

    /** Returns the columns of the chosen test, or of all tests in the order in which they were run. */
    private static List<List<Column>> chosen(LogInput input, List<NamedArray> tests)
            throws IOException, BadFileException {
        TableChoice choice = input.choice();
        if (!choice.isAll()) {
            List<TableChoice.Entry> entries = tests.stream()
                    .map(test -> new TableChoice.Entry(test.path(), test.rows() + " rows"))
                    .toList();
            return List.of(
                    tests.get(choice.among("tests", entries, true)).content().columns());
        }
        List<List<Column>> all = new ArrayList<>();
        for (NamedArray test : tests) {
            all.add(test.content().columns());
        }
        all.sort(Comparator.comparingDouble(test -> test.get(0).get(0)));
        choice.followed("The file's tests are joined in the order of their times.");
        return all;
    }
}
