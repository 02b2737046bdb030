package org.wavedrive.measurement.log;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Goes through the XML parts of a workbook without storing them. The library that reads the workbook keeps its strings and
 * styles in memory, and trusts every size and index. This check counts them against the limits first. For one thread.
 */
final class XlsxSizeCheck {
    private static final long MAX_UNPACKED_BYTES = 2L << 30;

    /** Sheets of measurements unpack to about 5 to 20 times their size. Below the free size, any ratio is harmless. */
    private static final int MAX_EXPANSION = 200;

    private static final long FREE_BYTES = 16 << 20;

    /** The library compares every cell with every array formula. */
    private static final int MAX_ARRAY_FORMULAS = 1000;

    /** Excel's last column is XFD. */
    private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    private static final int MAX_CELLS_IN_ROW = 16_384;
    private static final int BYTES_PER_KEPT_ELEMENT = 64;

    /** The elements that the library keeps until the workbook is closed. */
    private static final Set<String> KEPT = Set.of("si", "xf", "numFmt", "sheet", "Relationship");

    private final LogInput input;
    private final XMLInputFactory factory = XMLInputFactory.newFactory();
    private final CRC32 checksum = new CRC32();
    private long sharedStrings;
    private long highestStringIndex = -1;
    private int arrayFormulas;
    private boolean styled;

    /** Counts the bytes of one part, and stops at its declared size or within an element that is too long. */
    private static final class Meter extends FilterInputStream {
        private long allowed;
        private long sinceMark;

        Meter(InputStream part, long declaredSize) {
            super(part);
            allowed = declaredSize;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            allowed -= Math.max(0, count);
            sinceMark += Math.max(0, count);
            if (allowed < 0 || isOverlong()) {
                throw new ZipException("a part or an element is too long");
            }
            return count;
        }

        boolean isOverlong() {
            return sinceMark > SizeLimits.MAX_TEXT_LENGTH;
        }
    }

    /**
     * Checks a workbook.
     *
     * @throws IOException also if the workbook is damaged
     */
    XlsxSizeCheck(LogInput input, ZipFile zip) throws IOException, BadFileException {
        this.input = input;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        input.limits().requireArrays(zip.size());
        double unpacked = zip.stream().mapToDouble(ZipEntry::getSize).sum();
        if (unpacked > Math.min(MAX_UNPACKED_BYTES, FREE_BYTES + MAX_EXPANSION * Files.size(input.file()))) {
            throw new BadFileException(
                    input.name(),
                    "the workbook unpacks to " + Math.round(unpacked / (1 << 20)) + " MiB, and the limit is 2 GiB or "
                            + MAX_EXPANSION + " times its size; save the table as CSV");
        }
        for (ZipEntry entry : Collections.list(zip.entries())) {
            checkEntry(zip, entry);
        }
        if (highestStringIndex >= sharedStrings) {
            throw new ZipException("a cell refers to a string that does not exist");
        }
    }

    /** Returns whether the workbook has number formats, which show the cells that hold dates and times. */
    boolean isStyled() {
        return styled;
    }

    private void checkEntry(ZipFile zip, ZipEntry entry) throws IOException, BadFileException {
        try (Meter part = new Meter(new CheckedInputStream(zip.getInputStream(entry), checksum), entry.getSize())) {
            checksum.reset();
            try {
                checkXml(factory.createXMLStreamReader(part), part);
            } catch (XMLStreamException | RuntimeException notXml) {
                if (part.isOverlong()) {
                    throw new BadFileException(
                            input.name(), "a row or a text in the workbook is longer than the limit of 1 MiB");
                }
                // Pictures and printer settings are not XML, and are not read.
                if (entry.getName().matches("(?i).*\\.(xml|rels)")) {
                    throw new IOException(notXml);
                }
                return;
            }
            if (checksum.getValue() != entry.getCrc()) {
                throw new ZipException("a part's checksum is wrong");
            }
        }
    }

    private void checkXml(XMLStreamReader xml, Meter part) throws XMLStreamException, IOException, BadFileException {
        int depth = 0;
        // The library holds a whole row or string at once, so everything within one counts towards its length.
        int holderDepth = 0;
        int cells = 0;
        String type = "";
        boolean lacksResult = false;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                holderDepth = holderDepth == depth ? 0 : holderDepth;
                depth--;
                if (lacksResult && xml.getLocalName().equals("c")) {
                    throw new BadFileException(
                            input.name(),
                            "the workbook has formulas without stored results; open it in a spreadsheet program, and save it again");
                }
                if (KEPT.contains(xml.getLocalName())) {
                    input.limits().addBytes(BYTES_PER_KEPT_ELEMENT + 2 * part.sinceMark);
                    part.sinceMark = 0;
                }
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                input.limits().requireDepth(++depth);
                String name = xml.getLocalName();
                if (holderDepth == 0 && !KEPT.contains(name)) {
                    part.sinceMark = 0;
                }
                if (holderDepth == 0 && (name.equals("row") || name.equals("si"))) {
                    holderDepth = depth;
                    cells = 0;
                }
                switch (name) {
                    case "si" -> sharedStrings++;
                    case "cellXfs" -> styled = true;
                    case "f" -> {
                        checkFormula(xml);
                        lacksResult = holderDepth > 0 && type.equals("n");
                    }
                    case "c" -> {
                        String address = xml.getAttributeValue(null, "r");
                        if ((holderDepth > 0 && ++cells > MAX_CELLS_IN_ROW)
                                || (address != null && !ADDRESS.matcher(address).matches())) {
                            throw new ZipException("a cell lies outside the sheet");
                        }
                        type = Objects.requireNonNullElse(xml.getAttributeValue(null, "t"), "n");
                    }
                    case "v" -> {
                        if (holderDepth > 0 && (lacksResult || type.equals("s"))) {
                            String value = xml.getElementText();
                            depth--;
                            lacksResult &= value.isEmpty();
                            if (type.equals("s") && !value.isEmpty()) {
                                highestStringIndex = Math.max(highestStringIndex, Integer.parseInt(value));
                            }
                        }
                    }
                    default -> {}
                }
            }
        }
    }

    private void checkFormula(XMLStreamReader xml) throws BadFileException {
        if ("array".equals(xml.getAttributeValue(null, "t")) && ++arrayFormulas > MAX_ARRAY_FORMULAS) {
            throw new BadFileException(
                    input.name(),
                    "the workbook has more than the limit of " + MAX_ARRAY_FORMULAS
                            + " array formulas; save the table as CSV");
        }
    }
}
