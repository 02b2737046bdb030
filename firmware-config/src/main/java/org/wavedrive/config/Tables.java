package org.wavedrive.config;

import java.nio.file.Path;
import org.wavedrive.config.unit.BadValueException;

/** Where a scenario's tables come from. */
@FunctionalInterface
public interface Tables {
    /** Returns the text of the table that a scenario names. */
    Source open(String file) throws BadValueException, BadInputException;

    /** Returns the tables in files, with paths that count from a folder. */
    static Tables in(Path folder) {
        return name -> Source.read(Source.beside(folder, name, "scenario"), NumberTable.LIMIT);
    }
}
