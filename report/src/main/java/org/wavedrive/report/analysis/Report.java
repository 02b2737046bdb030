package org.wavedrive.report.analysis;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.Page;
import org.wavedrive.report.Provenance;

/** One command's result: tables for the terminal and the page, plots for the page, and values for JSON. */
public final class Report {
    /** A longer table is cut short on the terminal. */
    private static final int TERMINAL_ROWS = 40;

    private final String name;
    private final String subject;
    private final List<Map<String, Object>> tables = new ArrayList<>();
    private final List<Map<String, Object>> appendix = new ArrayList<>();
    private final List<Map<String, Object>> figures = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final List<Phrase> notes = new ArrayList<>();
    private final List<Phrase> warnings = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private String origin = "Computed by wavedrive, not measured on hardware.";
    private String headline = "";
    private boolean passed = true;

    Report(String name, String subject) {
        this.name = name;
        this.subject = subject;
    }

    /** Returns names and values in turn as a map that keeps their order. */
    static Map<String, Object> object(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            object.put((String) pairs[i], pairs[i + 1]);
        }
        return object;
    }

    /** Adds a table whose first row is its header. */
    void table(List<List<String>> rows) {
        tables.add(forPage(rows));
        List<List<String>> shown = rows.subList(0, Math.min(rows.size(), TERMINAL_ROWS + 1));
        boolean group = rows.get(0).size() == 2 && rows.get(0).get(1).isEmpty();
        String format = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> "  %-"
                        + shown.stream()
                                .mapToInt(row -> row.get(column).length())
                                .reduce(column == 0 && group ? 44 : 1, Math::max)
                        + "s")
                .collect(Collectors.joining());
        lines.add("");
        lines.add(String.format(format, rows.get(0).toArray()).stripTrailing());
        lines.add("  "
                + "-"
                        .repeat(shown.stream()
                                .mapToInt(row -> String.format(format, row.toArray())
                                        .strip()
                                        .length())
                                .max()
                                .orElseThrow()));
        shown.stream()
                .skip(1)
                .forEach(row -> lines.add(String.format(format, row.toArray()).stripTrailing()));
        if (shown.size() < rows.size()) {
            lines.add("  and " + (rows.size() - shown.size()) + " more rows, which the HTML page shows");
        }
    }

    /** Adds a table of some items, with a row for each. */
    <T> void table(List<String> header, Collection<T> items, Function<T, List<String>> row) {
        table(Stream.concat(Stream.of(header), items.stream().map(row)).toList());
    }

    /** Adds a table to the end of the page alone. */
    void pageTable(List<List<String>> rows) {
        appendix.add(forPage(rows));
    }

    private static Map<String, Object> forPage(List<List<String>> rows) {
        return Map.of(
                "head",
                rows.get(0),
                "rows",
                rows.stream()
                        .skip(1)
                        .map(row -> Map.of("cells", row, "class", row.contains("FAIL") ? "bad" : ""))
                        .toList(),
                "class",
                rows.get(0).size() > 2 ? "wide" : "");
    }

    /** Starts a table of single values, which also go into the JSON. */
    Group group(String title) {
        return new Group(title);
    }

    final class Group {
        private final List<List<String>> rows = new ArrayList<>();

        private Group(String title) {
            rows.add(List.of(title, ""));
        }

        /** Adds an SI value, shown in a unit. */
        Group add(String key, String label, double value, Display unit) {
            return add(key, label, value, Units.text(value, unit, 6));
        }

        /** Adds a value with its text. */
        Group add(String key, String label, Object value, String text) {
            values.put(key, value);
            rows.add(List.of(label, text));
            return this;
        }

        void end() {
            table(rows);
        }
    }

    void figure(String caption, Svg drawing) {
        figures.add(Map.of("caption", caption, "chart", false, "svg", drawing.toString()));
    }

    void figure(String caption, Chart chart) {
        figures.add(Map.of("caption", caption, "chart", true, "svg", ""));
        charts.add(chart);
    }

    void put(String key, Object value) {
        values.put(key, value);
    }

    /** Adds a sentence on how to read the result. */
    void note(String sentence) {
        note(Phrase.of(sentence));
    }

    void note(Phrase sentence) {
        notes.add(sentence);
    }

    void warn(Collection<String> sentences) {
        sentences.forEach(sentence -> warn(Phrase.of(sentence)));
    }

    void warn(Phrase sentence) {
        warnings.add(sentence);
    }

    /** Marks the report as based on a user's measurement, and lists every line of that file which was not used. */
    void measured(String key, String file, List<Log.Dropped> dropped) {
        origin = "Computed by wavedrive from a measurement file.";
        values.put(
                key,
                dropped.stream()
                        .map(each -> object("line", each.line(), "reason", each.reason()))
                        .toList());
        if (!dropped.isEmpty()) {
            table(
                    List.of("Dropped line", "File", "Reason"),
                    dropped,
                    each -> List.of(Integer.toString(each.line()), file, each.reason()));
        }
        long damaged = dropped.stream().filter(Log.Dropped::damaged).count();
        if (damaged > 0) {
            warn(Phrase.of(damaged + (damaged == 1 ? " row of " + file + " was" : " rows of " + file + " were")
                    + " dropped. The result has a table of them."));
        }
    }

    void conclude(boolean good, String text) {
        passed = good;
        headline = text;
        values.put("name", name);
        values.put("passed", good);
    }

    public boolean passed() {
        return passed;
    }

    public List<String> warnings(OptionSpelling spelling) {
        return spelt(warnings, spelling);
    }

    /** Returns the result as JSON, in SI units. */
    public JsonObject json(OptionSpelling spelling) {
        JsonObject json = Json.of(values).getAsJsonObject();
        json.add("warnings", Json.of(warnings(spelling)));
        return json;
    }

    /** Returns the result as text for a terminal, without the warnings. */
    public List<String> lines(OptionSpelling spelling) {
        return Stream.of(List.of(name + ": " + subject), lines, List.of(""), spelt(notes, spelling), List.of(headline))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the result as an HTML page. */
    public String html(Provenance provenance, OptionSpelling spelling) {
        Map<String, Object> page = object(
                "name",
                name,
                "subject",
                subject,
                "headline",
                headline,
                "status",
                passed ? "passed" : "failed",
                "notes",
                spelt(notes, spelling),
                "warnings",
                warnings(spelling),
                "parts",
                List.of(
                        Map.of("tables", tables, "figures", figures, "hasCharts", !charts.isEmpty()),
                        Map.of("tables", appendix, "figures", List.of(), "hasCharts", false)));
        return Page.of(Report.class, name + ": " + subject, page, Json.array(charts, Chart::json), provenance, origin);
    }

    private static List<String> spelt(List<Phrase> sentences, OptionSpelling spelling) {
        return sentences.stream().map(sentence -> sentence.in(spelling)).toList();
    }
}
