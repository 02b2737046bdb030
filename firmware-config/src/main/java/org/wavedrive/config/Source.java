package org.wavedrive.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.wavedrive.core.Internal;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Encodings;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * The text of an input file, together with its name and its folder.
 *
 * @param name the name that messages show
 * @param text the content, with {@code \n} for every line end
 * @param folder the folder that paths in the text are relative to
 */
public record Source(String name, String text, Path folder) {
    /** The size limit of a drive or scenario file, in bytes. */
    public static final int LIMIT = 1 << 20;

    /** Reads a drive or scenario file. */
    public static Source read(Path file) throws BadInputException {
        return read(file, LIMIT);
    }

    /**
     * Finds a file that another file refers to. The kind of the referring file, such as "drive", is used in the
     * message.
     */
    @Internal
    public static Path beside(Path folder, String name, String kind) throws BadValueException {
        try {
            // A file written on Windows may separate folders with backslashes.
            Path file = folder.resolve(name.replace('\\', '/'));
            if (!Files.isRegularFile(file)) {
                throw new BadValueException(
                        "there is no file " + file + "; the path is relative to the folder of the " + kind + " file");
            }
            return file;
        } catch (InvalidPathException invalid) {
            throw new BadValueException("this is not a valid path: " + invalid.getReason());
        }
    }

    /** Wraps text that does not come from a file. Paths in it are relative to the working folder. */
    public static Source of(String name, String text) {
        return new Source(name, text, Path.of(""));
    }

    /** Reads a UTF-8 resource from the package of a class. */
    public static Source ofResource(Class<?> owner, String path) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(path), path)) {
            return of(path.substring(path.lastIndexOf('/') + 1), new String(in.readAllBytes(), UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Reads UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else Windows-1252. */
    @Internal
    public static Source read(Path file, int limit) throws BadInputException {
        return decode(file, bytes(file, limit));
    }

    /** Decodes a file's bytes as {@link #read(Path)} does. */
    public static Source decode(Path file, byte[] bytes) throws BadInputException {
        String text = decoded(file, bytes)
                .replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0x1A || text.charAt(end - 1) == 0)) {
            end--; // DOS ends a file with Ctrl-Z, and a logger may pad a file with zeros.
        }
        if (text.lastIndexOf(0, end - 1) >= 0) {
            throw new BadInputException(file.toString(), "this is not a text file; save it as plain text");
        }
        return new Source(
                file.toString(), text.substring(0, end), Objects.requireNonNullElse(file.getParent(), Path.of("")));
    }

    private static String decoded(Path file, byte[] bytes) throws BadInputException {
        try {
            return Encodings.decode(bytes, file.toString());
        } catch (BadFileException bad) {
            throw new BadInputException(bad.complaint());
        }
    }

    /** Reads a file's bytes. A file that is larger than the limit, in bytes, is rejected without being read to its end. */
    public static byte[] bytes(Path file, int limit) throws BadInputException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file.toString(), "this is a folder; name a file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new BadInputException(
                        file.toString(), "the file is larger than the limit of " + (limit >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException failure) {
            throw new BadInputException(file.toString(), "cannot be read: " + StagedFiles.reason(failure));
        }
    }
}
