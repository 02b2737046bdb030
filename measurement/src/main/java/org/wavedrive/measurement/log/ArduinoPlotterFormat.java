package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wavedrive.measurement.log.LogBuilder.DropCause;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Quantity;

/**
 * Lines of labelled values, such as {@code t:10,pwm:101,rpm:12.5}, as a sketch prints them for Arduino's serial plotter.
 * Commas, tabs or spaces separate the values. An equals sign may replace the colon, and a unit may follow a value.
 */
final class ArduinoPlotterFormat implements LogFormat {
    /** A value, and whatever stands between it and the next colon. Arduino prints ovf for a number that is too large. */
    private static final Pattern VALUE =
            Pattern.compile("\\s*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|-?(?i:nan|inf|ovf))(.*)");

    private static final Pattern SEPARATOR = Pattern.compile("[,;|\\t]");
    private static final Pattern LABEL = Pattern.compile("[\\p{L}_][^,;|\\t\"{}]{0,99}");
    private static final Pattern UNKNOWN_UNIT = Pattern.compile("[\\p{L}/%° ]*");

    @Override
    public String name() {
        return "Arduino serial plotter";
    }

    /** A table's header may have lines such as {@code Rate: 1000} too, but it does not repeat them. */
    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        Set<String> labels = repeatedLabels(head);
        return 2
                        * head.stream()
                                .filter(line ->
                                        !Collections.disjoint(pairs(line).keySet(), labels))
                                .count()
                > head.size();
    }

    private static Set<String> repeatedLabels(List<String> lines) {
        Set<String> seen = new HashSet<>();
        return lines.stream()
                .flatMap(line -> pairs(line).keySet().stream())
                .filter(label -> !seen.add(label))
                .collect(Collectors.toCollection(HashSet::new));
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        Set<String> labels = repeatedLabels(head);
        boolean valuePerLine = labels.size() > 1
                && head.stream()
                        .map(line -> pairs(line).keySet())
                        .allMatch(names -> names.size() == 1 || Collections.disjoint(names, labels));
        RecordTable table = new RecordTable(input, Optional.of("point"));
        Map<String, String> row = new LinkedHashMap<>();
        int rowLine = 0;
        for (Line line = input.nextLine(); line != null; line = input.nextLine()) {
            Map<String, String> cells = pairs(line.text());
            if (!isRow(line, cells, labels, table)) {
                continue;
            }
            if (!row.isEmpty() && (!valuePerLine || !Collections.disjoint(row.keySet(), cells.keySet()))) {
                table.add(rowLine, row);
                row.clear();
            }
            rowLine = row.isEmpty() ? line.number() : rowLine;
            row.putAll(cells);
        }
        if (!row.isEmpty()) {
            table.add(rowLine, row);
        }
        return table.build()
                .withNotes(
                        valuePerLine
                                ? List.of(
                                        "Each line has one value. Lines are joined into a row until a label comes again.")
                                : List.of());
    }

    /** Reports the line unless it is a row. An unknown label is a garbled one, unless all known labels stand beside it. */
    private static boolean isRow(Line line, Map<String, String> cells, Set<String> labels, RecordTable table)
            throws BadFileException {
        if (!cells.isEmpty()
                && (labels.containsAll(cells.keySet()) || cells.keySet().containsAll(labels))) {
            return true;
        }
        if (line.text().chars().anyMatch(Character::isDigit)) {
            table.dropUnreadable(line, "this line does not have the labels and values of the other lines");
        } else if (!line.text().isBlank()) {
            table.drop(line, DropCause.NOT_DATA, "a message");
        }
        return false;
    }

    /** Returns each label's value, or nothing if the line holds anything but labelled values. */
    private static Map<String, String> pairs(String line) {
        String[] parts = line.strip().split("[:=]", SizeLimits.MAX_COLUMNS + 2);
        Map<String, String> cells = new LinkedHashMap<>();
        String label = parts[0].replaceFirst("^>", "").strip();
        for (int i = 1; i < parts.length; i++) {
            Matcher value = VALUE.matcher(parts[i]);
            if (!value.matches() || !LABEL.matcher(label).matches() || cells.containsKey(label)) {
                return Map.of();
            }
            Map.Entry<String, String> after = unitAndLabel(value.group(2), i == parts.length - 1);
            String unit = after.getKey().strip();
            boolean known = !unit.isEmpty() && Quantity.isUnit(unit);
            if (!known && !UNKNOWN_UNIT.matcher(unit).matches()) {
                return Map.of();
            }
            String number = value.group(1);
            cells.put(
                    label,
                    Character.isLetter(number.charAt(number.length() - 1)) ? "" : known ? number + " " + unit : number);
            label = after.getValue().replaceFirst("^[,;|\\s]+", "").strip();
        }
        return label.isEmpty() ? cells : Map.of();
    }

    /** Splits the text after a value into the value's unit and the next label. Either may be empty. */
    private static Map.Entry<String, String> unitAndLabel(String text, boolean last) {
        Matcher separator = SEPARATOR.matcher(text);
        if (separator.find()) {
            return Map.entry(text.substring(0, separator.start()), text.substring(separator.end()));
        }
        if (last) {
            return Map.entry(text, "");
        }
        String[] words = text.strip().split(" +", 2);
        return words.length == 2 && (!text.startsWith(" ") || Quantity.isUnit(words[0]))
                ? Map.entry(words[0], words[1])
                : Map.entry("", text);
    }
}
