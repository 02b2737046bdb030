package org.wavedrive.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Overrides;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.TomlReader;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.ErrorModel;
import org.wavedrive.gear.Gear;

/** Reads gear files. docs/gears.md describes the format. */
@Internal
public final class GearFile {
    private GearFile() {}

    /**
     * Reads a {@link Gear#FILE}, and applies a calculation to it.
     *
     * @param calculation if it throws {@link InvalidParametersException}, the problems are reported with their lines in
     *     the file
     */
    public static <T> T read(Source source, List<String> overrides, Function<Section, T> calculation)
            throws BadInputException {
        Mistakes mistakes = new Mistakes();
        Node.Table root = TomlReader.read(source, mistakes);
        if (root.entries().containsKey(Drive.MOTOR.name())) {
            throw new BadInputException(
                    source.name(),
                    "this is a drive file; give a gear file, such as one of the presets "
                            + String.join(", ", Presets.GEARS));
        }
        List<String> rootKeys = Gear.FILE.keys().stream().map(Key::name).toList();
        overrides.forEach(override -> Overrides.apply(override, root, Map.of(), rootKeys, mistakes));
        SectionReader reader = new SectionReader(mistakes);
        Section values = reader.read(root, Gear.FILE, "", UnitContext.of(Axis.ROTARY));
        Problems missing = new Problems();
        missing.requireKeys(values, "");
        reader.report(missing.list());
        mistakes.throwIfAny();
        try {
            return calculation.apply(values);
        } catch (InvalidParametersException invalid) {
            reader.report(invalid.problems());
            mistakes.throwIfAny();
            throw invalid;
        }
    }

    /** Returns the values that a gear design supplies to a wave stage, as TOML text by dotted key. */
    public static Map<String, String> stageKeys(Design design) {
        Section gear = design.geometry().values();
        Map<String, String> keys = new LinkedHashMap<>();
        BiConsumer<Key<?>, Object> put = (key, value) -> keys.put(key.name(), TomlText.value(key, value, Axis.ROTARY));
        put.accept(Wave.FLEX_TEETH, gear.get(Gear.FLEX_TEETH));
        put.accept(Wave.RIGID_TEETH, gear.get(Gear.RIGID_TEETH));
        put.accept(Wave.FIXED, gear.get(Wave.FIXED));
        gear.find(Gear.MOVE_ANGLE)
                .ifPresent(angle -> keys.put(
                        Wave.STEPPING + "." + Stepping.MOVE_ANGLE,
                        TomlText.value(Stepping.MOVE_ANGLE, angle, Axis.ROTARY)));
        put.accept(
                Stage.ERROR,
                new ErrorModel(design)
                        .terms().stream().map(ErrorModel.Term::harmonic).toList());
        return keys;
    }
}
