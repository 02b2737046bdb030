package org.wavedrive.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Spelling;
import picocli.CommandLine.Option;

/** The options that settle how a measurement file is read. */
final class LogFormat {
    static final String FILE = "A measurement file, as an instrument or a spreadsheet saved it.";
    static final String TIME = "The column of time (default: by the header, or the first).";
    static final String COLUMNS =
            "A column C is a name or a number from 1, with an optional unit: qm_m:m, 4:deg, \"2:0.5 um\".";

    @Option(
            names = "--separator",
            paramLabel = "NAME",
            order = 70,
            description = "tab, semicolon, bar, space or comma (default: from the file).")
    Optional<String> separator = Optional.empty();

    @Option(
            names = "--decimal",
            paramLabel = "NAME",
            order = 71,
            description = "point or comma (default: from the file).")
    Optional<String> decimal = Optional.empty();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 72,
            description = "For a code page other than Western, such as windows-1251.")
    Optional<String> encoding = Optional.empty();

    Log read(String file) throws BadInputException {
        try {
            return Log.read(
                    Inputs.path(file),
                    new LogOptions(
                            choice("--separator", separator, LogOptions.SEPARATORS, LogOptions.SEPARATOR_CHARACTERS),
                            choice("--decimal", decimal, LogOptions.DECIMALS, ".,"),
                            encoding));
        } catch (BadFileException bad) {
            throw new BadInputException(bad.complaint());
        }
    }

    /** A choice may be given by its name or by its character. */
    private static Optional<String> choice(String option, Optional<String> given, List<String> names, String characters)
            throws BadInputException {
        Optional<String> name = given.map(text -> text.length() == 1 && characters.contains(text)
                ? names.get(characters.indexOf(text))
                : text.toLowerCase(Locale.ROOT));
        if (name.isPresent() && !names.contains(name.get())) {
            throw new BadInputException(
                    option + " " + given.orElseThrow(), "this is not known; " + Spelling.suggestion(name.get(), names));
        }
        return name;
    }
}
