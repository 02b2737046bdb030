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

/** Puts the values of the gear files that wave stages name in the place of those names. */
final class NamedGears {
    private static final String KEY = Wave.GEAR.name();

    /** A drive is often read several times over, and a gear with open proportions takes a search. */
    private static volatile @Nullable Worked last;

    private record Worked(String text, Map<String, String> keys) {}

    private NamedGears() {}

    /**
     * Changes the stages, so that later overrides can reach into what their gears gave.
     *
     * @return the overrides that are still to be applied, and those that would do the same as this with no gear file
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
            // An override is one line.
            keys.replaceAll((key, value) -> value.replace("\n", ""));
            for (Map.Entry<String, String> entry : keys.entrySet()) {
                Node twice = stage.flattened().entries().get(entry.getKey());
                if (twice != null) {
                    mistakes.add(
                            twice.place(),
                            entry.getKey() + ": the gear file gives this too; remove it here, or remove 'gear'");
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
        Worked known = last;
        if (known == null || !known.text().equals(gear.text())) {
            known = new Worked(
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
