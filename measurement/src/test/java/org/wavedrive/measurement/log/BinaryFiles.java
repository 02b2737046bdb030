package org.wavedrive.measurement.log;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes MAT files and workbooks byte by byte from their specifications, so that a test can make any part of them wrong. */
final class BinaryFiles {
    static final int CELL = 1;
    static final int DOUBLE = 6;
    private static final int MATRIX = 14;

    private BinaryFiles() {}

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(values).forEach(bytes::putInt);
        return bytes.array();
    }

    static byte[] mat(byte[]... variables) {
        return join(
                String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII),
                join(variables));
    }

    static byte[] element(int type, byte[] data) {
        return join(ints(type, data.length), data, new byte[-data.length & 7]);
    }

    private static byte[] text(String text) {
        return element(1, text.getBytes(StandardCharsets.US_ASCII));
    }

    /** Returns an array of a class, with elements that need not agree with its dimensions. */
    static byte[] array(String name, int kind, int rows, int columns, byte[]... content) {
        return element(
                MATRIX, join(element(6, ints(kind, 0)), element(5, ints(rows, columns)), text(name), join(content)));
    }

    /** Returns a column of small whole numbers, which MATLAB stores as bytes. */
    static byte[] vector(String name, byte... values) {
        return array(name, DOUBLE, values.length, 1, element(1, values));
    }

    /** Returns a reference to an object, as MATLAB writes one for a table or a string. */
    static byte[] object(String name, String className) {
        byte[] reference = array("", 13, 6, 1, element(6, ints(0xDD000000, 2, 1, 1, 1, 1)));
        return element(MATRIX, join(element(6, ints(17, 0)), text(name), text("MCOS"), text(className), reference));
    }

    static byte[] compressed(byte[] variable) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(variable);
        }
        return join(ints(15, packed.size()), packed.toByteArray());
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /**
     * Returns a workbook with one sheet, from the XML of its rows and of its shared strings. Styles 1 and 2 are percentages,
     * and style 3 only appends a percent sign.
     */
    static byte[] workbook(String rows, String strings) throws IOException {
        return zip(Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/sharedStrings.xml' ContentType="
                        + "'application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType="
                        + "'application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0%'/><numFmt numFmtId='165' formatCode='0\\%'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='Data' sheetId='1' r:id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
                "xl/sharedStrings.xml",
                "<sst>" + strings + "</sst>"));
    }

    /** Returns the XML of a row. A cell is a number, a text in double quotes, or XML. */
    static String row(String... cells) {
        return Stream.of(cells)
                .map(cell -> cell.startsWith("<")
                        ? cell
                        : cell.startsWith("\"")
                                ? "<c t='inlineStr'><is><t>" + cell.replace("\"", "") + "</t></is></c>"
                                : "<c><v>" + cell + "</v></c>")
                .collect(Collectors.joining("", "<row>", "</row>"));
    }
}
