package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.wavedrive.measurement.text.BadFileException;

/** Reads the chosen one of the tables that follow each other in a text file. Most files have only one. */
final class Segments {
    private Segments() {}

    static Log read(LogInput input, DelimitedFormat format) throws IOException, BadFileException {
        TableChoice choice = input.choice();
        TableReader.Segment segment = TableReader.read(input, format);
        if (segment.isLast()) {
            return segment.log();
        }
        boolean joinable = segment.end() == TableReader.End.SAME_COLUMNS;
        List<TableChoice.Entry> found = new ArrayList<>();
        while (true) {
            Log log = segment.log();
            String lines = "lines " + log.line(0) + " to " + log.line(log.rows() - 1);
            found.add(new TableChoice.Entry("", lines));
            if (choice.isNumber(found.size())) {
                choice.followed(
                        "The file has several tables. Only number " + found.size() + " is read: " + lines + ".");
                return log;
            }
            if (segment.isLast() || (!choice.isGiven() && found.size() > TableChoice.MAX_LISTED)) {
                break;
            }
            joinable &= segment.end() == TableReader.End.SAME_COLUMNS;
            int start = input.head().get(0).number();
            try {
                segment = TableReader.read(input, LogFormats.delimited(input));
            } catch (BadFileException unreadable) {
                if (choice.isGiven()) {
                    throw unreadable;
                }
                found.add(new TableChoice.Entry("", "from line " + start));
                break;
            }
        }
        throw choice.refusal(
                joinable
                        ? "several segments, and the time starts again in each"
                        : "several tables with different headers",
                found,
                joinable);
    }
}
