package org.wavedrive.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Overrides;
import org.wavedrive.config.toml.Scalars;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.gear.Design;
import org.wavedrive.measurement.unit.BadValueException;

/** Replaces the {@code gear} key of each wave stage with the values from the gear file that it names. */
final class NamedGears {
    private static final String KEY = Wave.GEAR.name();

    /** The last result is cached, because a drive is often read several times and its gear may need a slow optimisation. */
    private static volatile @Nullable CachedGear last;

    private record CachedGear(String text, Map<String, String> keys) {}

    private NamedGears() {}

    /**
     * Modifies the stages in place, so that later overrides can change the values that came from their gear files.
     *
     * @return the overrides that are still to be applied, and overrides that make the same changes without the gear files
     */
    static Result resolve(Map<String, Node.Table> stages, Path folder, List<String> overrides, Mistakes mistakes) {
        List<String> rest = new ArrayList<>(overrides);
        List<String> spelledOut = new ArrayList<>();
        stages.forEach((name, stage) -> {
            if (!SectionReader.likeliest(Drive.STAGES.schemas(), stage).keys().contains(Wave.GEAR)) {
                return;
            }
            if (stage.entries().containsKey(KEY)) {
                spelledOut.add(name + "." + KEY + "=");
            }
            List<String> own = rest.stream()
                    .filter(override -> override.matches("(?s)" + Pattern.quote(name + "." + KEY) + "\\s*=.*"))
                    .toList();
            own.forEach(override -> Overrides.apply(override, stage, Map.of(name, stage), List.of(), mistakes));
            rest.removeAll(own);
            Node gear = stage.entries().remove(KEY);
            if (gear != null) {
                fill(stage, gear, folder, mistakes)
                        .forEach((key, value) -> spelledOut.add(name + "." + key + "=" + value));
            }
        });
        return new Result(rest, spelledOut);
    }

    record Result(List<String> rest, List<String> spelledOut) {}

    private static Map<String, String> fill(Node.Table stage, Node gear, Path folder, Mistakes mistakes) {
        try {
            Map<String, String> keys = new LinkedHashMap<>(stageKeys(open(Scalars.text(gear, List.of()), folder)));
            // An override must fit on one line.
            keys.replaceAll((key, value) -> value.replace("\n", ""));
            for (Map.Entry<String, String> entry : keys.entrySet()) {
                Node twice = stage.flattened().entries().get(entry.getKey());
                if (twice != null) {
                    mistakes.add(
                            twice.place(),
                            entry.getKey()
                                    + ": the gear file also sets this key; remove the key here, or remove 'gear'");
                }
                Overrides.set(stage, List.of(entry.getKey().split("\\.", -1)), entry.getValue(), gear.place());
            }
            return keys;
        } catch (BadValueException bad) {
            mistakes.add(gear.place(), KEY + " = " + gear.show() + ": " + bad.getMessage());
        } catch (BadInputException bad) {
            mistakes.addAll(bad);
        }
        return Map.of();
    }

    private static Map<String, String> stageKeys(Source gear) throws BadInputException {
        CachedGear known = last;
        if (known == null || !known.text().equals(gear.text())) {
            known = new CachedGear(
                    gear.text(), GearFile.read(gear, List.of(), file -> GearFile.stageKeys(Design.of(file))));
            last = known;
        }
        return known.keys();
    }

    private static Source open(String name, Path folder) throws BadValueException, BadInputException {
        if (Presets.GEARS.contains(name)) {
            return Presets.gear(name);
        }
        return Source.read(Source.beside(folder, name, "drive"));
    }
}
