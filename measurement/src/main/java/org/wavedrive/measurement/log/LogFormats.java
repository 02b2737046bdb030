package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.List;
import org.wavedrive.measurement.text.BadFileException;

/** The list of all formats of measurement files. */
final class LogFormats {
    /**
     * The first format that recognises a file reads it. Binary formats must come first, because a text format starts to
     * decode the file. Delimited formats must come last, because they reject a file that has no table of numbers.
     */
    private static final List<LogFormat> ALL = List.of(
            new UnsupportedArchiveFormat(),
            new TwinCatScopeFormat(),
            new LabViewFormat(),
            new TektronixFormat(),
            new PlainTableFormat());

    private LogFormats() {}

    static Log read(LogInput input) throws IOException, BadFileException {
        for (LogFormat format : ALL) {
            if (format.recognises(input)) {
                return format.read(input);
            }
        }
        throw new IllegalStateException("the plain table format must accept or reject every file");
    }
}
