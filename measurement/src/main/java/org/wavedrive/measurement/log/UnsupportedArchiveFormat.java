package org.wavedrive.measurement.log;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.wavedrive.measurement.text.BadFileException;

/** Recognises workbooks and compressed files, which cannot be read, so that the message can tell the user what to do. */
final class UnsupportedArchiveFormat implements LogFormat {
    /** The first bytes of a zip file (which includes .xlsx), an OLE file (.xls) and a gzip file. */
    private static final List<String> SIGNATURES = List.of("504b0304", "d0cf11e0", "1f8b");

    @Override
    public String name() {
        return "archive";
    }

    @Override
    public boolean recognises(LogInput input) {
        return SIGNATURES.stream()
                .map(HexFormat.of()::parseHex)
                .map(bytes -> new String(bytes, StandardCharsets.ISO_8859_1))
                .anyMatch(input.startBytes()::startsWith);
    }

    @Override
    public Log read(LogInput input) throws BadFileException {
        throw new BadFileException(
                input.name(),
                "this file is a workbook or a compressed archive; save the table as CSV, or unpack the archive");
    }
}
