package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Numbers;

/**
 * The log of LinuxCNC's halscope. Its first line gives the sampling period, and the rows have no time. Older versions write
 * each pin's name before each value. Newer ones write a row of names and then values, with semicolons between them.
 */
final class HalscopeFormat implements LogFormat {
    private static final Pattern PERIOD =
            Pattern.compile("(?:# ?)?Sampling period is ([1-9]\\d{0,11}) (?:ns|nSec)\\W*");
    private static final Pattern DISPLAY_SETTING = Pattern.compile("# (Position|Scale):");

    @Override
    public String name() {
        return "halscope log";
    }

    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        return periodLine(input) >= 0;
    }

    private static int periodLine(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        return IntStream.range(0, head.size())
                .filter(i -> PERIOD.matcher(head.get(i)).matches())
                .findFirst()
                .orElse(-1);
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        int index = periodLine(input);
        double period = Long.parseLong(PERIOD.matcher(head.get(index)).replaceFirst("$1")) / 1e9;
        for (Line line = input.nextLine(); line != null && !line.text().strip().equals(head.get(index)); ) {
            line = input.nextLine();
        }
        LogInput rows = input.withLines(() -> nextRow(input), input.options());
        boolean named = index + 1 < head.size() && !pairs(head.get(index + 1)).isEmpty();
        return (named ? readPairs(rows) : LogFormats.delimited(rows).read(rows))
                .withTime(0, period)
                .withNotes(List.of("Time comes from the sampling period in the header."));
    }

    private static @Nullable Line nextRow(LogInput input) throws IOException, BadFileException {
        Line line = input.nextLine();
        if (line != null && line.text().contains("Sampling period is ")) {
            throw new BadFileException(
                    input.name(),
                    line.number(),
                    "a second capture starts here; save each capture as a file of its own");
        }
        return line != null && DISPLAY_SETTING.matcher(line.text()).lookingAt() ? line.withText("") : line;
    }

    private static Log readPairs(LogInput input) throws IOException, BadFileException {
        RecordTable table = new RecordTable(input, input.options().decimal());
        Set<String> pins = Set.of();
        for (Line line = input.nextLine(); line != null; line = input.nextLine()) {
            if (line.text().isBlank()) {
                continue;
            }
            Map<String, String> cells = pairs(line.text());
            pins = pins.isEmpty() ? cells.keySet() : pins;
            if (cells.keySet().equals(pins)) {
                table.add(line.number(), cells);
            } else {
                table.dropUnreadable(line, "this line does not have the pins of the first row");
            }
        }
        return table.build();
    }

    /** Returns the value of each pin in a line, or nothing if the line is not a list of names and values. */
    private static Map<String, String> pairs(String text) {
        String[] words = text.strip().split("\\s+", -1);
        Map<String, String> cells = new LinkedHashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            if (i + 1 == words.length || Numbers.isNumber(words[i]) || Cells.kindOf(words[i + 1]) == Cells.Kind.TEXT) {
                return Map.of();
            }
            // Channels that are not in use all have the same name.
            cells.put(cells.containsKey(words[i]) ? words[i] + "#" + (i / 2 + 1) : words[i], words[i + 1]);
        }
        return cells;
    }
}
