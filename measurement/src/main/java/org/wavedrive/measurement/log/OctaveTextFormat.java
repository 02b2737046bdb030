package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * What Octave's {@code save} writes without options. One variable is a plain table below a few comments. Several variables
 * would run together into one table, so such a file is refused.
 */
final class OctaveTextFormat implements LogFormat {
    private static final String VARIABLE = "# name: ";

    @Override
    public String name() {
        return "Octave text file";
    }

    @Override
    public boolean recognises(LogInput input) throws IOException, BadFileException {
        List<String> head = input.headTexts();
        return head.stream().anyMatch(line -> line.startsWith(VARIABLE))
                && head.stream()
                        .anyMatch(line ->
                                line.matches("# type: (global )?(\\w+ )?(matrix|scalar|range|struct|double_range)"));
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        List<String> variables = new ArrayList<>();
        LineSource numbers = () -> {
            Line line = input.nextLine();
            if (line == null || !line.text().startsWith("#")) {
                return line;
            }
            if (line.text().startsWith(VARIABLE)) {
                variables.add(line.text());
            }
            if (variables.size() > 1 || line.text().matches("# (ndims:.*|type: .*range)")) {
                throw new BadFileException(
                        input.name(),
                        line.number(),
                        "this file is in Octave's text format, of which only a single matrix is read; save it with save -v7");
            }
            return line.withText("");
        };
        LogInput table = input.withLines(numbers, input.options());
        return LogFormats.delimited(table).read(table);
    }
}
