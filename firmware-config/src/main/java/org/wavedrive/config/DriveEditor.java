package org.wavedrive.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Writes values into the text of a drive file, and preserves the file's comments and layout. */
@Internal
public final class DriveEditor {
    private static final Pattern HEADER = Pattern.compile("\\s*\\[+\\s*([^\\]\\s]+)\\s*]+\\s*(#.*)?");
    private static final Pattern FORMAT = Pattern.compile("(?m)^\\h*format\\h*=\\h*[^\\s#]+");

    /** A table of the file. The index counts the tables of the same name, such as the stages, from 0. */
    private record Table(String name, int index) {}

    private DriveEditor() {}

    /**
     * Returns the file's text, edited so that its controller has the given values. As few keys as possible are added or
     * changed. These can be more than the user edited, because the default of one gain depends on other gains.
     *
     * @param wanted the values of keys of {@code [control]}, in SI units
     * @throws BadInputException if the file is not valid, or if its {@code [control]} is an inline table or dotted keys
     */
    public static String withControl(Source file, Map<Key<Double>, Double> wanted) throws BadInputException {
        String text = file.text();
        Drive drive = DriveFile.read(file, List.of());
        UnitContext scope = UnitContext.of(drive.axis(), drive.motorAxis());
        Section control = control(file, text);
        for (Key<Double> key : Settings.CONTROL) {
            Double value = wanted.get(key);
            if (value != null && !value.equals(control.get(key))) {
                text = with(
                        text, new Table(Drive.CONTROL.name(), 0), key.name(), TomlText.value(key, value, scope), true);
                try {
                    control = control(file, text);
                } catch (BadInputException broken) {
                    throw new BadInputException(
                            file.name(),
                            "'" + key
                                    + "' cannot be written into this file; write the controller's settings as a section that starts with a line [control]");
                }
            }
        }
        Section result = control;
        // A key late in the list may have changed the default of an earlier key.
        boolean settled =
                wanted.entrySet().stream().allMatch(entry -> entry.getValue().equals(result.get(entry.getKey())));
        return settled || text.equals(file.text())
                ? text
                : withControl(new Source(file.name(), text, file.folder()), wanted);
    }

    /**
     * Returns the text of a drive file that gives the drive when it is saved in the given folder. If possible, this is the
     * original text with edits. If a stage was removed, or names a gear file that is not in the folder, a new text is
     * generated.
     */
    public static String textOf(Drive drive, Source original, Path folder) {
        String text = original.text();
        try {
            Drive before = DriveFile.read(original, List.of());
            if (!drive.get(Drive.FORMAT).equals(before.get(Drive.FORMAT))) {
                text = withFormat(text, drive.get(Drive.FORMAT));
            }
            UnitContext scope = UnitContext.of(drive.axis(), drive.motorAxis());
            for (Key<?> part : Drive.SCHEMA.keys()) {
                if (drive.values().find(part).orElse(null) instanceof Section wanted
                        && before.values().find(part).orElse(null) instanceof Section given) {
                    text = withChanges(text, new Table(part.name(), 0), given, wanted, scope.within(part));
                }
            }
            for (int i = 0; i < drive.links().size(); i++) {
                Link link = drive.links().get(i);
                Section wanted = drive.get(Drive.STAGES).get(i);
                boolean added = i >= before.links().size();
                if (!added && !before.get(Drive.STAGES).get(i).is(wanted.schema())) {
                    return TomlText.of(drive);
                }
                text = withChanges(
                        added ? text.stripTrailing() + "\n\n[[stage]]\ntype = \"" + wanted.schema() + "\"\n" : text,
                        new Table(Drive.STAGES.name(), i),
                        added
                                ? wanted.schema().empty()
                                : before.get(Drive.STAGES).get(i),
                        wanted,
                        scope.ofStage(link.input(), link.output()));
            }
            return DriveFile.read(new Source(original.name(), text, folder), List.of())
                            .equals(drive)
                    ? text
                    : TomlText.of(drive);
        } catch (BadInputException notEditable) {
            return TomlText.of(drive);
        }
    }

    private static String withChanges(String original, Table table, Section given, Section wanted, UnitContext scope) {
        String text = original;
        for (Key<?> key : wanted.schema().keys()) {
            if (wanted.has(key) && !(given.has(key) && wanted.get(key).equals(given.get(key)))) {
                Object value =
                        wanted.get(key) instanceof List<?> list && list.size() == 1 && key.equals(Stage.STIFFNESS)
                                ? list.get(0)
                                : wanted.get(key);
                // The comment on the old value, such as its source, does not apply to the new value.
                text = with(text, table, key.name(), TomlText.value(key, value, scope), false);
            } else if (given.has(key) && !wanted.has(key)) {
                text = with(text, table, key.name(), "", false);
            }
        }
        return text;
    }

    private static String withFormat(String text, long format) {
        Matcher line = FORMAT.matcher(text);
        String pair = Drive.FORMAT + " = " + format;
        return line.find() ? line.replaceFirst(pair) : pair + "\n" + text;
    }

    private static Section control(Source file, String text) throws BadInputException {
        return ControllerConfig.of(DriveFile.read(new Source(file.name(), text, file.folder()), List.of()))
                .get(Drive.CONTROL);
    }

    /** Returns the text with one key set. An empty value removes the key. */
    private static String with(String text, Table table, String key, String value, boolean keepComment) {
        Pattern pair = Pattern.compile("(\\s*\"?" + key + "\"?\\s*=\\s*)[^#]*?(\\s*(#.*)?)");
        List<String> lines = new ArrayList<>(text.lines().toList());
        int end = -1;
        int seen = 0;
        boolean inside = false;
        for (int i = 0; i < lines.size(); i++) {
            Matcher header = HEADER.matcher(lines.get(i));
            Matcher match = pair.matcher(lines.get(i));
            inside = header.matches() ? header.group(1).equals(table.name()) && seen++ == table.index() : inside;
            if (inside && match.matches()) {
                // The old value may be a list that continues on further lines.
                for (int open = openBrackets(lines.get(i)); open > 0 && i + 1 < lines.size(); ) {
                    open += openBrackets(lines.remove(i + 1));
                }
                lines.set(i, value.isEmpty() ? "" : match.group(1) + value + (keepComment ? match.group(2) : ""));
                return String.join("\n", lines) + "\n";
            }
            end = inside && !lines.get(i).matches("\\s*(#.*)?") ? i + 1 : end;
        }
        lines.addAll(
                end < 0 ? lines.size() : end,
                end < 0 ? List.of("", "[" + table.name() + "]", key + " = " + value) : List.of(key + " = " + value));
        return String.join("\n", lines) + "\n";
    }

    private static int openBrackets(String line) {
        return line.replaceFirst("#.*", "")
                .chars()
                .map(character -> character == '[' ? 1 : character == ']' ? -1 : 0)
                .sum();
    }
}
