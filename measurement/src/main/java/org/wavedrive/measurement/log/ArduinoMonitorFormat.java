package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Text copied from the serial monitor of the Arduino IDE with time stamps switched on. Each line starts like
 * {@code 14:05:09.250 -> }, and the rest is what the sketch printed, in any format of lines.
 */
final class ArduinoMonitorFormat implements LogFormat {
    /** The name of the stamps' column if the sketch prints a time of its own. */
    static final String ARRIVAL = "arrival";

    private static final Pattern STAMP = Pattern.compile("\\s*+(\\d\\d:\\d\\d:\\d\\d[.,:]\\d{3}) -> ?");

    @Override
    public String name() {
        return "Arduino serial monitor";
    }

    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        return 2 * head.stream().filter(line -> STAMP.matcher(line).lookingAt()).count() > head.size();
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        Unstamped lines = new Unstamped(input);
        // A sketch prints decimal points whatever the computer's language is, so 100,5 is two values.
        LogOptions options =
                input.options().withDecimal(input.options().decimal().orElse("point"));
        Log printed = LogFormats.readLines(input.withLines(lines, options));
        boolean hasClock =
                printed.columns().stream().anyMatch(column -> column.heading().isClock());
        String title = hasClock ? ARRIVAL : "time";
        return printed.withTime(title, row -> lines.seconds(printed.line(row)))
                .withNotes(List.of("Column 1 is the time at which the computer received each line, which can be"
                        + " tens of ms late. For a fit, a time that the sketch prints is better."));
    }

    /** The lines without their stamps. It keeps the time of each line. */
    private static final class Unstamped implements LineSource {
        private final LogInput input;
        private final TimeStampReader clock = new TimeStampReader();
        private double[] secondsByLine = {};

        Unstamped(LogInput input) {
            this.input = input;
        }

        @Override
        public @Nullable Line next() throws IOException, BadFileException {
            Line line = input.nextLine();
            if (line == null) {
                return null;
            }
            if (line.number() >= secondsByLine.length) {
                input.limits().addBytes((long) Double.BYTES * line.number());
                secondsByLine = Arrays.copyOf(secondsByLine, line.number() + line.number() / 2 + 1);
            }
            Matcher stamp = STAMP.matcher(line.text());
            double seconds = Double.NaN;
            int start = 0;
            // Copying in parts can leave more than one stamp on a line.
            while (stamp.region(start, line.text().length()).lookingAt()) {
                seconds = clock.read(stamp.group(1).replaceFirst(":(?=\\d{3}$)", "."));
                start = stamp.end();
            }
            secondsByLine[line.number()] = seconds;
            return line.withText(line.text().substring(start));
        }

        double seconds(int line) {
            return secondsByLine[line];
        }
    }
}
