package org.wavedrive.measurement.log;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/** Supplies the lines of a table, which may be those of a text file or be made from a spreadsheet's rows. */
@FunctionalInterface
interface LineSource {
    /** Returns the next line, or null after the last one. */
    @Nullable
    Line next() throws IOException, BadFileException;
}
