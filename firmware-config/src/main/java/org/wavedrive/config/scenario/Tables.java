package org.wavedrive.config.scenario;

import java.nio.file.Path;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.measurement.unit.BadValueException;

/** Where a scenario's tables come from. */
@FunctionalInterface
public interface Tables {
    /** The size limit of a scenario's table, in bytes. A recording holds its whole text. */
    int LIMIT = 32 << 20;

    /** Returns the text of the table that a scenario names. */
    Source open(String file) throws BadValueException, BadInputException;

    /** Returns the tables in files, with paths that count from a folder. */
    static Tables in(Path folder) {
        return name -> Source.read(Source.beside(folder, name, "scenario"), LIMIT);
    }
}
