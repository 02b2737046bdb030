package org.wavedrive.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveEditor;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;
import picocli.CommandLine;

/** Resolves what the command line names: files, presets, quantities with units, and the paths of results. */
final class Inputs {
    private Inputs() {}

    /** A file takes precedence over a preset of the same name. A folder, such as one of results, does not. */
    static boolean isPreset(String name) {
        return Presets.NAMES.contains(name) && !Files.isRegularFile(Path.of(name));
    }

    static Source drive(String name) throws BadInputException {
        return isPreset(name) ? Presets.drive(name) : Source.read(existing(name));
    }

    static Source gear(String name) throws BadInputException {
        return Presets.GEARS.contains(name) && !Files.isRegularFile(Path.of(name))
                ? Presets.gear(name)
                : Source.read(existing(name, Presets.GEARS));
    }

    static Source scenario(String name) throws BadInputException {
        return isPreset(name) ? Presets.scenario(name) : Source.read(existing(name));
    }

    static Path existing(String name) throws BadInputException {
        return existing(name, Presets.NAMES);
    }

    private static Path existing(String name, List<String> presets) throws BadInputException {
        Path path = path(name);
        if (Files.notExists(path)) {
            boolean likeFile = name.contains(".") || name.contains("/");
            throw new BadInputException(
                    name,
                    likeFile
                            ? "there is no such file"
                            : "there is no such file or preset; " + Spelling.suggestion(name, presets));
        }
        return path;
    }

    static Path path(String name) throws BadInputException {
        try {
            return Path.of(name);
        } catch (InvalidPathException invalid) {
            throw new BadInputException(name, "this is not a valid path: " + invalid.getReason());
        }
    }

    /** Reads an option's value with its unit, into SI. */
    static double quantity(String option, String text, Dimension dimension, Range range) throws BadInputException {
        return quantity(option, Optional.of(text), dimension, Axis.ROTARY, range)
                .orElseThrow();
    }

    /** The same for an option that may be left out, and whose unit may depend on an axis. */
    static OptionalDouble quantity(String option, Optional<String> text, Dimension dimension, Axis axis, Range range)
            throws BadInputException {
        try {
            OptionalDouble value = text.isEmpty()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(Quantity.parse(text.get(), dimension, axis));
            if (value.isPresent() && !range.contains(value.getAsDouble())) {
                throw new BadValueException("this " + range.complaint(value.getAsDouble(), dimension.unit(axis)));
            }
            return value;
        } catch (BadValueException bad) {
            throw new BadInputException(option + " " + text.orElseThrow(), bad.getMessage());
        }
    }

    /** Reports a mistake in an option or a file unless a condition holds. */
    static void require(boolean condition, String source, String fix) throws BadInputException {
        if (!condition) {
            throw new BadInputException(source, fix);
        }
    }

    /** Returns whether a name is that of a folder, or is written like one. */
    static boolean isFolder(String name) throws BadInputException {
        return endsLikeFolder(name) || Files.isDirectory(path(name));
    }

    /** Reads an option that names a file to write. A {@link Path} would drop the slash that shows a folder was meant. */
    static final class FileToWrite implements CommandLine.ITypeConverter<Path> {
        @Override
        public Path convert(String name) {
            if (endsLikeFolder(name)) {
                throw new CommandLine.TypeConversionException("'" + name + "' is a folder; add a file's name");
            }
            return Path.of(name);
        }
    }

    private static boolean endsLikeFolder(String name) {
        return name.endsWith("/") || name.endsWith(File.separator);
    }

    static boolean isTomlFile(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".toml");
    }

    /** Returns the path of the HTML report that goes with a drive file. */
    static Path pageBeside(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "") + ".html");
    }

    /** Returns the text of a drive that was made from a file, to be written to another. */
    static String driveText(Drive drive, Source original, Path target) {
        return DriveEditor.textOf(drive, original, target.resolveSibling(""));
    }

    /** Makes a result's temporary file. A path that cannot be written is reported as bad input. */
    static Path stage(StagedFiles files, Path target, List<String> inputs) throws BadInputException {
        try {
            for (String input : inputs) {
                if (Files.exists(target) && Files.exists(path(input)) && Files.isSameFile(target, path(input))) {
                    throw new BadInputException(
                            target.toString(),
                            "this is an input, and the result would replace it; choose another name");
                }
            }
            return files.stage(target);
        } catch (IOException failure) {
            throw new BadInputException(target.toString(), "cannot be written: " + StagedFiles.reason(failure));
        }
    }
}
