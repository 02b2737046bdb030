package org.wavedrive.measurement.log;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.wavedrive.measurement.text.BadFileException;

/** Recognises the files that cannot be read, so that the message can name their format and say what to do. */
final class UnsupportedFormat implements LogFormat {
    /** A file is binary if more than this share of its first characters are control characters. */
    private static final double BINARY_SHARE = 0.08;

    private static final int MIN_CONTROL_CHARACTERS = 8;
    private static final String UNPACK = "unpack it, and name the file inside";
    private static final String SAVE_FROM_SCOPE = "save the waveform as CSV on the oscilloscope, or in its PC software";

    /** A format, with a pattern for its first bytes. */
    private record Known(Pattern start, String what, String advice) {
        Known(String start, String what, String advice) {
            this(Pattern.compile(start, Pattern.DOTALL), what, advice);
        }
    }

    private static final List<Known> KNOWN = List.of(
            new Known(
                    "TDS[mh].\\x00",
                    "an NI TDMS file",
                    "export it as CSV or .xlsx, with NI's Excel add-in or with npTDMS"),
            new Known(
                    "WPILOG", "a WPILib data log (.wpilog)", "export it as CSV with AdvantageScope or the DataLogTool"),
            new Known(
                    "\\xD0\\xCF\\x11\\xE0",
                    "an old Excel workbook (.xls), or an Office file with a password",
                    "save it as .xlsx without a password, or as CSV"),
            new Known(
                    "(MDF     |UnFinMF )\\d",
                    "an ASAM MDF file (.mdf, .mf4)",
                    "export it as CSV or MAT, for example with asammdf"),
            new Known("PAR1\\x15", "a Parquet file", "convert it to CSV, for example with pandas"),
            new Known("ARROW1\\x00", "an Arrow or Feather file", "convert it to CSV, for example with pandas"),
            new Known("#ROSBAG V", "a ROS bag", "export one topic as CSV, with rostopic echo -p or PlotJuggler"),
            new Known(
                    "\\x89MCAP",
                    "an MCAP file, such as a ROS 2 bag",
                    "export one topic as CSV, for example with PlotJuggler"),
            new Known(
                    "SQLite format 3\\x00",
                    "an SQLite database, such as a ROS 2 bag (.db3)",
                    "export one table or topic as CSV"),
            new Known("ULog\\x01", "a PX4 ULog file", "convert it with ulog2csv"),
            new Known("LOGG.\\x00", "a Vector BLF file", "decode its CAN frames, and export the signals as CSV"),
            new Known("\\x89HDF\\r\\n", "an HDF5 file", "export the signals as CSV, or in Octave use save -v7"),
            new Known("Octave-1-[LB]", "in Octave's own binary format", "save it with save -v7"),
            new Known(
                    "([\\x00\\x0A\\x14\\x1E\\x28\\x32\\x01\\x02]\\x00{3}.{8}[\\x00\\x01]\\x00{3}.\\x00{3}|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}.)\\w+\\x00",
                    "a MAT file of version 4", "load it in MATLAB or Octave, and save it with save -v7"),
            new Known("\\x93NUMPY", "a NumPy array (.npy)", "save it with numpy.savetxt or scipy.io.savemat"),
            new Known("(\\x0F\\x0F|\\xF0\\xF0):WFM#", "a Tektronix waveform (.wfm)", SAVE_FROM_SCOPE),
            new Known(":WFMP(RE)?:", "a Tektronix waveform (.isf)", SAVE_FROM_SCOPE),
            new Known("\\xA5\\xA5.\\x00|\\x01\\xFF\\xFF\\xFF", "a Rigol waveform (.wfm)", SAVE_FROM_SCOPE),
            new Known("(AG|RG)\\d\\d.{3}\\x00", "a Keysight or Rigol waveform (.bin)", SAVE_FROM_SCOPE),
            new Known("(#9\\d{9})?WAVEDESC", "a LeCroy waveform (.trc)", SAVE_FROM_SCOPE),
            new Known("<SALEAE>", "a Saleae Logic export", "export the channels as CSV"),
            new Known("RIFF.{4}WAVE", "a WAV file", "convert its samples to CSV"),
            new Known("%PDF-", "a PDF document", "export the measurement itself as CSV"),
            new Known(
                    "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|BM.{4}\\x00{4}",
                    "a picture", "export the measurement itself as CSV"),
            new Known("\\x1F\\x8B", "compressed with gzip", UNPACK),
            new Known("BZh\\d1AY", "compressed with bzip2", UNPACK),
            new Known("\\xFD7zXZ", "compressed with xz", UNPACK),
            new Known("\\x28\\xB5\\x2F\\xFD", "compressed with Zstandard", UNPACK),
            new Known("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK),
            new Known("Rar!\\x1A", "a RAR archive", UNPACK),
            new Known(".{257}ustar[ \\x00]", "a tar archive", UNPACK));

    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html)");

    /** The control characters, except tabs, line ends, DOS's end of file and a terminal's escape. */
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]");

    @Override
    public String name() {
        return "unsupported file";
    }

    @Override
    public boolean recognises(LogInput input) throws BadFileException {
        return complaint(input).isPresent();
    }

    @Override
    public Log read(LogInput input) throws BadFileException {
        throw new BadFileException(input.name(), complaint(input).orElseThrow());
    }

    static String complaint(String what, String advice) {
        return "this file is " + what + ", which wavedrive does not read; " + advice;
    }

    private static Optional<String> complaint(LogInput input) throws BadFileException {
        String bytes = input.startBytes();
        for (Known known : KNOWN) {
            if (known.start().matcher(bytes).lookingAt()) {
                return Optional.of(complaint(known.what(), known.advice()));
            }
        }
        String text = input.startText();
        if (MARKUP.matcher(text).lookingAt()) {
            return Optional.of(complaint("an XML or HTML document", "export the table as CSV or .xlsx"));
        }
        return isBinary(text)
                ? Optional.of(
                        complaint("in an unknown binary format", "export it as CSV from the program that wrote it"))
                : Optional.empty();
    }

    /** Zeros at either end do not count, because a logger may pad a text file with them. */
    private static boolean isBinary(String text) {
        String unpadded = text.replaceAll("^\\x00++|(?<!\\x00)\\x00++$", "");
        long controls = CONTROL.matcher(unpadded).results().count();
        return controls >= MIN_CONTROL_CHARACTERS && controls > BINARY_SHARE * unpadded.length();
    }
}
