package org.wavedrive.cli.gear;

import com.samskivert.mustache.Mustache;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.Source;
import org.wavedrive.config.unit.Display;

/** Tables and drawings, for the terminal and for a page. */
public final class Sheet {
    private final String name;
    private final String subject;
    private final List<Map<String, Object>> tables = new ArrayList<>();
    private final List<Map<String, String>> figures = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private String headline = "";
    private boolean passed = true;

    Sheet(String name, String subject) {
        this.name = name;
        this.subject = subject;
    }

    /** Adds a table whose first row is its header. */
    void table(List<List<String>> rows) {
        tables.add(Map.of(
                "head",
                rows.get(0),
                "rows",
                rows.stream()
                        .skip(1)
                        .map(row -> Map.of("cells", row, "class", row.contains("FAIL") ? "bad" : ""))
                        .toList(),
                "class",
                rows.get(0).size() > 2 ? "wide" : ""));
        String format = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> "  %-"
                        + Math.max(
                                column == 0 && rows.get(0).size() == 2 ? 44 : 1,
                                rows.stream()
                                        .mapToInt(row -> row.get(column).length())
                                        .max()
                                        .orElseThrow())
                        + "s")
                .collect(Collectors.joining());
        lines.add("");
        rows.forEach(row -> lines.add(String.format(format, row.toArray()).stripTrailing()));
        lines.set(
                lines.size() - rows.size(),
                lines.get(lines.size() - rows.size()).toUpperCase(Locale.ROOT));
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
            values.put(key, value);
            rows.add(List.of(label, unit.text(value, 6)));
            return this;
        }

        void end() {
            table(rows);
        }
    }

    void figure(String caption, Svg drawing) {
        figures.add(Map.of("caption", caption, "svg", drawing.toString()));
    }

    void put(String key, Object value) {
        values.put(key, value);
    }

    void conclude(boolean good, String text, List<String> doubts) {
        passed = good;
        headline = text;
        warnings.addAll(doubts);
        values.put("name", name);
        values.put("passed", good);
        values.put("warnings", warnings);
    }

    public boolean passed() {
        return passed;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Returns its values in SI units, as numbers, text, lists and maps. */
    public Map<String, Object> values() {
        return values;
    }

    public List<String> lines() {
        return Stream.of(List.of(name + ": " + subject), lines, List.of("", headline))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns one page that has no script and loads nothing. */
    public String html() {
        return Mustache.compiler()
                .compile(Source.ofResource(Sheet.class, "sheet.html").text())
                .execute(Map.of(
                        "name",
                        name,
                        "subject",
                        subject,
                        "headline",
                        headline,
                        "status",
                        passed ? "passed" : "failed",
                        "warnings",
                        warnings,
                        "tables",
                        tables,
                        "figures",
                        figures,
                        "style",
                        Source.ofResource(Sheet.class, "/org/wavedrive/cli/report.css")
                                .text()));
    }
}
