package org.wavedrive.measurement.log;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/** A JSON object or array on each line, as MQTT clients and many loggers write them. Each line is one row. */
final class JsonLinesFormat implements LogFormat {
    private static final Pattern VALUE = Pattern.compile("\\{\\s*+[\"'].*},?|\\[[^]]*,[^]]*],?");

    @Override
    public String name() {
        return "JSON lines";
    }

    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        return 2 * head.stream().filter(JsonLinesFormat::looksLikeRow).count() >= Math.max(1, head.size());
    }

    static boolean looksLikeRow(String line) {
        return VALUE.matcher(line.strip()).matches();
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        RecordTable table = new RecordTable(input, Optional.of("point"));
        JsonTable rows = new JsonTable(table);
        for (Line line = input.nextLine(); line != null; line = input.nextLine()) {
            // A sketch that prints a comma after each value leaves one before the last bracket.
            String text = line.text().strip().replaceFirst(",$", "").replaceFirst(", ?(?=[\\]}]$)", "");
            if (text.isEmpty()) {
                continue;
            }
            Optional<Map<String, String>> cells = parse(text, input);
            if (cells.isPresent()) {
                rows.add(line.number(), cells.get());
            } else {
                table.dropUnreadable(line, "this line is not one complete JSON object or array");
            }
        }
        return table.build();
    }

    private static Optional<Map<String, String>> parse(String text, LogInput input) throws BadFileException {
        if (!text.startsWith("{") && !text.startsWith("[")) {
            return Optional.empty();
        }
        try {
            JsonReader json = JsonRow.parser(new StringReader(text));
            Map<String, String> cells = JsonRow.read(json, input);
            return json.peek() == JsonToken.END_DOCUMENT ? Optional.of(cells) : Optional.empty();
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }
}
