package org.wavedrive.tuning;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOption;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Spelling;

/** Opens the measurement files of the analyses. */
public final class LogFiles {
    private LogFiles() {}

    /** Reads a file. The separator and the decimal mark may each be given by name or as the character itself. */
    public static Log read(Path file, LogOptions given) throws BadInputException {
        LogOptions options = new LogOptions(
                choice(LogOption.SEPARATOR, given.separator(), LogOptions.SEPARATORS, LogOptions.SEPARATOR_CHARACTERS),
                choice(LogOption.DECIMAL, given.decimal(), LogOptions.DECIMALS, ".,"),
                given.encoding(),
                given.table());
        try {
            return Log.read(file, options);
        } catch (BadFileException bad) {
            if (bad.isLackOfMemory()) {
                // The input is not at fault, so callers see the same error as when the heap really runs out.
                throw new OutOfMemoryError(bad.getMessage());
            }
            throw new BadInputException(bad.complaint());
        }
    }

    private static Optional<String> choice(
            LogOption option, Optional<String> given, List<String> names, String characters) throws BadInputException {
        Optional<String> name = given.map(text -> text.length() == 1 && characters.contains(text)
                ? names.get(characters.indexOf(text))
                : text.toLowerCase(Locale.ROOT));
        if (name.isPresent() && !names.contains(name.get())) {
            throw new BadInputException(
                    option.with(given.orElseThrow()),
                    "this is not one of the choices; " + Spelling.suggestion(name.get(), names));
        }
        return name;
    }
}
