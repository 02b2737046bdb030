package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The result of a linear positioning test with a Renishaw laser interferometer (.rtl). One section lists the targets in mm.
 * Another has a line for each stop: the number of the run, the number of the target, and the deviation in um. The file
 * does not state the direction of a stop, so it is found from the order in which the run visits the targets.
 */
final class RenishawFormat implements LogFormat {
    private static final Pattern SECTION = Pattern.compile("([A-Z][A-Z -]*)::");
    private static final Pattern SETTING = Pattern.compile("([A-Za-z][A-Za-z -]*+):\\s*(.*)");
    private static final String TARGETS = "TARGET DATA";
    private static final String DEVIATIONS = "DEVIATIONS";

    /** A generous estimate of the memory for one stop or target while the file is read, in bytes. */
    private static final int BYTES_PER_STOP = 100;

    private record Stop(int line, int run, double target, double deviation) {}

    @Override
    public String name() {
        return "Renishaw linear measurement";
    }

    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        return input.headTexts().containsAll(List.of("HEADER::", TARGETS + "::"));
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        List<Double> targets = new ArrayList<>();
        List<Stop> stops = new ArrayList<>();
        Map<String, Double> counts = new HashMap<>();
        String section = "";
        for (Line line = input.nextLine(); line != null; line = input.nextLine()) {
            String text = line.text().strip();
            Matcher title = SECTION.matcher(text);
            Matcher setting = SETTING.matcher(text);
            if (title.matches()) {
                section = title.group(1);
                if (section.equals(TARGETS) && !targets.isEmpty()) {
                    throw new BadFileException(
                            input.name(),
                            line.number(),
                            "a second test starts here; save each test as a file of its own");
                }
            } else if (setting.matches()) {
                String key = setting.group(1).strip();
                if (key.matches("File ?type")) {
                    requireLinear(input, line, setting.group(2));
                } else if (key.matches("(Target|Run)-count")) {
                    counts.put(
                            key, numbers(input, line.withText(setting.group(2))).get(0));
                } else if (key.equals("Targets") && !setting.group(2).isEmpty()) {
                    targets.addAll(numbers(input, line.withText(setting.group(2))));
                }
            } else if (!text.isEmpty() && section.equals(TARGETS)) {
                targets.addAll(numbers(input, line));
            } else if (!text.isEmpty() && section.equals(DEVIATIONS)) {
                stops.add(stop(input, line, targets));
            }
        }
        requireCount(input, "targets", counts.get("Target-count"), targets.size());
        Double runs = counts.get("Run-count");
        requireCount(input, "readings", runs == null ? null : runs * targets.size(), stops.size());
        return table(input, stops);
    }

    private static void requireLinear(LogInput input, Line line, String type) throws BadFileException {
        if (!type.equalsIgnoreCase("rtl")) {
            throw new BadFileException(
                    input.name(),
                    line.number(),
                    "this Renishaw file has the type " + Cells.brief(type)
                            + ", and only linear measurements (rtl) are read; export its readings as CSV");
        }
    }

    private static void requireCount(LogInput input, String what, @Nullable Double announced, int found)
            throws BadFileException {
        if (announced != null && announced != found) {
            throw new BadFileException(
                    input.name(),
                    "the file announces " + Words.number(announced, 15) + " " + what + " but has " + found
                            + "; it is incomplete, so save the test again or correct its counts");
        }
    }

    private static List<Double> numbers(LogInput input, Line line) throws BadFileException {
        List<Double> numbers = new ArrayList<>();
        for (String cell : line.text().strip().split("\\s+", -1)) {
            input.limits().addBytes(BYTES_PER_STOP);
            numbers.add(Cells.setting(cell)
                    .orElseThrow(() -> new BadFileException(
                            input.name(), line.number(), Cells.brief(cell) + " is not a number; correct this line")));
        }
        return numbers;
    }

    private static Stop stop(LogInput input, Line line, List<Double> targets) throws BadFileException {
        List<Double> cells = numbers(input, line);
        if (cells.size() != 3
                || cells.get(0) % 1 != 0
                || cells.get(1) % 1 != 0
                || cells.get(1) < 1
                || cells.get(1) > targets.size()) {
            throw new BadFileException(
                    input.name(),
                    line.number(),
                    "a reading must be the run, a target from 1 to " + targets.size()
                            + " and the deviation; correct this line");
        }
        return new Stop(
                line.number(), cells.get(0).intValue(), targets.get(cells.get(1).intValue() - 1), cells.get(2));
    }

    private static Log table(LogInput input, List<Stop> stops) throws BadFileException {
        LogBuilder log = new LogBuilder(input, 4);
        for (Stop stop : stops) {
            log.addRow(stop.line());
        }
        List<Column> columns = List.of(
                new Column(
                        1,
                        Heading.of("target", "mm"),
                        stops.stream().mapToDouble(Stop::target).toArray(),
                        List.of()),
                new Column(2, Heading.of("direction", ""), directions(input, stops), List.of("+", "-")),
                new Column(
                        3,
                        Heading.of("run", ""),
                        stops.stream().mapToDouble(Stop::run).toArray(),
                        List.of()),
                new Column(
                        4,
                        Heading.of("deviation", "um"),
                        stops.stream().mapToDouble(Stop::deviation).toArray(),
                        List.of()));
        return log.build(
                        Log.Format.undelimited(
                                input.encoding(),
                                stops.isEmpty() ? 0 : stops.get(0).line()),
                        columns)
                .withNotes(List.of(
                        "The file states no units and no directions. Targets are read in mm and deviations in um,"
                                + " and each run's direction follows from the order of its targets."));
    }

    /** Returns 0 for each stop of a run towards greater positions, and 1 for each stop of the other runs. */
    private static double[] directions(LogInput input, List<Stop> stops) throws BadFileException {
        Map<Integer, Stop> latest = new HashMap<>();
        Map<Integer, Double> signs = new HashMap<>();
        for (Stop stop : stops) {
            Stop before = latest.put(stop.run(), stop);
            if (before != null) {
                double sign = Math.signum(stop.target() - before.target());
                if (sign == 0 || sign != signs.computeIfAbsent(stop.run(), run -> sign)) {
                    throw new BadFileException(
                            input.name(),
                            stop.line(),
                            "run " + stop.run() + " does not pass its targets in one direction, so the direction of"
                                    + " each stop is not known; export the readings as CSV, with a column of directions");
                }
            }
        }
        return stops.stream()
                .mapToDouble(stop -> (1 - signs.getOrDefault(stop.run(), Double.NaN)) / 2)
                .toArray();
    }
}
