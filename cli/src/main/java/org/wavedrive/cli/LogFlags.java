package org.wavedrive.cli;

import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.tuning.LogFiles;
import picocli.CommandLine.Option;

/** The options that say how a measurement file is read. */
final class LogFlags {
    static final String FILE = "A measurement file, as an instrument or a spreadsheet saved it.";
    static final String TIME =
            "The column of the time (default: the one that the header shows to be time, or else the first).";
    static final String COLUMNS =
            "A column C is a name or a number from 1, with an optional unit: qm_m:m, 4:deg, \"2:0.5 um\".";

    @Option(
            names = "--separator",
            paramLabel = "NAME",
            order = 70,
            description = "What separates the columns: tab, semicolon, bar, space or comma (default: detected).")
    Optional<String> separator = Optional.empty();

    @Option(
            names = "--decimal",
            paramLabel = "NAME",
            order = 71,
            description = "The decimal mark: point or comma (default: detected).")
    Optional<String> decimal = Optional.empty();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 72,
            description = "The code page of a file that is neither Unicode nor Western, such as windows-1251.")
    Optional<String> encoding = Optional.empty();

    @Option(
            names = "--table",
            paramLabel = "NAME",
            order = 73,
            description = "The sheet, variable, test or segment to read, by name or number, if the file has several.")
    Optional<String> table = Optional.empty();

    LogOptions options() {
        return new LogOptions(separator, decimal, encoding, table);
    }

    Log read(String file) throws BadInputException {
        return LogFiles.read(Inputs.path(file), options());
    }
}
