package org.wavedrive.config.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Place;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads commands that come over a link, in the form of an {@code [[at]]} entry without its {@code time}. */
public final class Commands {
    private static final Place PLACE = new Place("command", 0);
    /** A peer must not be able to make this machine read its files. */
    private static final Tables NO_TABLES = file -> {
        throw new BadValueException("a table cannot be used over a link; send its values one by one instead");
    };

    private Commands() {}

    /**
     * Returns the actions in a command.
     *
     * @param values the command's keys, with strings, numbers, booleans, or lists and maps of these
     * @throws BadValueException with every mistake, in one message
     */
    public static List<Action> read(Map<String, ?> values, Drive drive) throws BadValueException {
        Mistakes mistakes = new Mistakes();
        if (values.containsKey(ScenarioKeys.TIME.name())) {
            throw new BadValueException("a command over a link is executed immediately; remove the key 'time'");
        }
        Node.Table entry = (Node.Table) node(values);
        entry.entries().put(ScenarioKeys.TIME.name(), new Node.Scalar(PLACE, "0 s"));
        List<Scenario.Cue> cues = new CueReader(new SectionReader(mistakes), drive, NO_TABLES).readAll(entry);
        try {
            mistakes.throwIfAny();
        } catch (BadInputException bad) {
            throw new BadValueException(
                    bad.mistakes().stream().map(Mistake::message).collect(Collectors.joining(". ")));
        }
        return cues.stream().map(Scenario.Cue::action).toList();
    }

    private static Node node(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, Node> entries = new LinkedHashMap<>();
            map.forEach((key, each) -> entries.put(key.toString(), node(each)));
            return new Node.Table(PLACE, entries);
        }
        return value instanceof List<?> items
                ? new Node.Array(PLACE, items.stream().map(Commands::node).toList())
                : new Node.Scalar(PLACE, value);
    }
}
