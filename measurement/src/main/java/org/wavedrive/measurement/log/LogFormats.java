package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.wavedrive.measurement.text.BadFileException;

/** The list of all formats of measurement files. The first format that recognises a file reads it. */
final class LogFormats {
    /** These formats look only at a file's first bytes. They come first, because the others start to decode its lines. */
    private static final List<LogFormat> WHOLE_FILE =
            List.of(new MatFormat(), new Mat73Format(), new XlsxFormat(), new UnsupportedFormat(), new JsonFormat());

    private static final List<LogFormat> LINES = List.of(
            new ArduinoMonitorFormat(),
            new RenishawFormat(),
            new HalscopeFormat(),
            new OctaveTextFormat(),
            new JsonLinesFormat(),
            new ArduinoPlotterFormat());

    /** These formats come last, because they reject a file that has no table of numbers. */
    private static final List<DelimitedFormat> DELIMITED = List.of(
            new TwinCatScopeFormat(),
            new LabViewFormat(),
            new TektronixFormat(),
            new RigolFormat(),
            new DaqExpressFormat(),
            new VescToolFormat(),
            new PlainTableFormat());

    private LogFormats() {}

    static Log read(LogInput input) throws IOException, BadFileException {
        Optional<LogFormat> whole = first(WHOLE_FILE, input);
        LogFormat format = whole.isPresent() ? whole.get() : ofLines(input);
        Log log = format.read(input).withFormatName(format.name());
        return SeparateClocks.resolved(UnfilledRows.removed(log), input.choice())
                .withNotes(input.choice().finish());
    }

    /** Reads lines that another format has unwrapped, in whichever format they have. */
    static Log readLines(LogInput input) throws IOException, BadFileException {
        return ofLines(input).read(input);
    }

    /** Returns the format of an input that consists of lines. */
    private static LogFormat ofLines(LogInput input) throws IOException, BadFileException {
        Optional<LogFormat> special = first(LINES, input);
        return special.isPresent() ? special.get() : delimited(input);
    }

    /** Returns the format of a delimited table. The plain table accepts every one. */
    static DelimitedFormat delimited(LogInput input) throws IOException, BadFileException {
        return first(DELIMITED, input).orElseThrow();
    }

    private static <F extends LogFormat> Optional<F> first(List<F> formats, LogInput input)
            throws IOException, BadFileException {
        for (F format : formats) {
            if (format.recognises(input)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }
}
