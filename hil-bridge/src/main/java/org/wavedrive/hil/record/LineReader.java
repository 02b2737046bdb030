package org.wavedrive.hil.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.setup.ServeOption;
import org.wavedrive.measurement.text.StagedFiles;

/** Reads the complete lines of a file that may be truncated. A last line without a line ending is ignored. */
final class LineReader implements Closeable {
    private final Path file;
    private final BufferedReader reader;
    private int number;

    LineReader(Path file) throws BadInputException {
        this.file = file;
        try {
            reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
        } catch (IOException failure) {
            throw new BadInputException(
                    file.toString(),
                    Phrase.of(
                            "cannot be read: " + StagedFiles.reason(failure)
                                    + "; give a folder that was recorded by serve ",
                            ServeOption.OUT));
        }
    }

    /** Returns the next line without its line ending, or null at the end of the file. */
    @Nullable
    String next(int maxLength) throws IOException, BadInputException {
        StringBuilder line = new StringBuilder();
        number++;
        for (int c; (c = reader.read()) != '\n'; ) {
            if (c < 0) {
                return null;
            }
            if (line.length() > maxLength) {
                throw mistake("this line is too long to be part of a recording");
            }
            // Git may have changed the line ends, and an editor may have added a byte-order mark.
            line.append(c == '\r' || (c == '\uFEFF' && line.isEmpty()) ? "" : (char) c);
        }
        return line.toString();
    }

    BadInputException mistake(String message) {
        return new BadInputException(List.of(new Mistake(file.toString(), number, message)));
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
