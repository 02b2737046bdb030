package org.wavedrive.core.param;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.wavedrive.core.Internal;

/** Collects the mistakes in a set of parameters, so that all are reported at once. For one thread at a time. */
@Internal
public final class Problems {
    private final List<Problem> found = new ArrayList<>();

    /** Records a mistake. */
    public void add(String path, String message) {
        found.add(new Problem(path, message));
    }

    /** Records a mistake if the condition holds. The check is skipped if it needs a value that is itself missing. */
    public void when(BooleanSupplier condition, String path, String message) {
        check(() -> {
            if (condition.getAsBoolean()) {
                add(path, message);
            }
        });
    }

    /** Runs a rule. The rule is skipped if it needs a value that is itself missing or unreadable. */
    public void check(Runnable rule) {
        try {
            rule.run();
        } catch (MissingValueException reportedElsewhere) {
            // The missing value has its own message. Further messages that follow from it would only distract.
        }
    }

    /** Records each required key that is missing from the section or from any nested section. */
    public void requireKeys(Section section, String path) {
        for (Key<?> key : section.schema().keys()) {
            if (key.isRequired() && !section.has(key)) {
                requireAlternative(section, key, path);
            } else if (section.has(key)) {
                check(() -> requireKeysWithin(section.get(key), path.isEmpty() ? key.name() : path + "." + key));
            }
        }
    }

    private void requireAlternative(Section section, Key<?> missing, String path) {
        List<Key<?>> alternatives = missing.alternativesIn(section.schema());
        if (alternatives.stream().noneMatch(section::has)) {
            String others =
                    alternatives.stream().map(key -> ", or '" + key + "'").collect(Collectors.joining());
            add(path, "'" + missing + "' is missing; add it" + others + ". " + missing.meaning());
        }
    }

    private void requireKeysWithin(Object value, String path) {
        if (value instanceof Section section) {
            requireKeys(section, path);
        } else if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                requireKeysWithin(items.get(i), path + "[" + i + "]");
            }
        }
    }

    public List<Problem> list() {
        return List.copyOf(found);
    }

    /** Throws an {@link InvalidParametersException} if any mistake was recorded. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidParametersException(found);
        }
    }
}
