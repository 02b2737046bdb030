package org.wavedrive.config.scenario;

import java.nio.file.Path;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.measurement.unit.BadValueException;

/** The source of the tables that a scenario names: a folder, or a recording. */
@FunctionalInterface
public interface Tables {
    /** The size limit of a scenario's table, in bytes. It is low because a recording stores the whole text. */
    int LIMIT = 32 << 20;

    /** Returns the text of the table that a scenario names. */
    Source open(String file) throws BadValueException, BadInputException;

    /** Returns a source that reads files, with paths relative to a folder. */
    static Tables in(Path folder) {
        return name -> Source.read(Source.beside(folder, name, "scenario"), LIMIT);
    }
}
