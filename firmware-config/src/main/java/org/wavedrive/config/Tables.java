package org.wavedrive.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.wavedrive.config.unit.BadValueException;

/** Where a scenario's tables come from. */
@FunctionalInterface
public interface Tables {
    /** Returns the text of the table that a scenario names. */
    Source open(String file) throws BadValueException, BadInputException;

    /** Returns the tables in files, with paths that count from a folder. */
    static Tables in(Path folder) {
        return name -> {
            try {
                // A scenario written on Windows may part its folders with backslashes.
                Path file = folder.resolve(name.replace('\\', '/'));
                if (!Files.isRegularFile(file)) {
                    throw new BadValueException(
                            "there is no file " + file + "; the path counts from the scenario's folder");
                }
                return Source.read(file, NumberTable.LIMIT);
            } catch (InvalidPathException invalid) {
                throw new BadValueException("this is not a valid path: " + invalid.getReason());
            }
        };
    }
}
