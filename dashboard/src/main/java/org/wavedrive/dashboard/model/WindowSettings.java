package org.wavedrive.dashboard.model;

import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.measurement.text.StagedFiles;

/**
 * The window settings that are kept between starts, such as the size, the theme and the selected signals. If the file
 * is missing or damaged, the defaults apply.
 */
public final class WindowSettings {
    private static final String FORMAT = "format";

    private final Path file;
    private final Properties values = new Properties();

    /** Reads the settings from a file, if the file is readable. */
    public WindowSettings(Path file) {
        this.file = file;
        try {
            values.load(new StringReader(Source.read(file).text()));
        } catch (BadInputException | IOException | IllegalArgumentException unreadable) {
            values.clear();
        }
        values.putIfAbsent(FORMAT, "1");
    }

    /** Returns the path of the current user's settings file. */
    public static Path defaultFile() {
        String config = System.getenv().getOrDefault("XDG_CONFIG_HOME", "");
        return (config.isEmpty() ? Path.of(System.getProperty("user.home"), ".config") : Path.of(config))
                .resolve("wavedrive/dashboard.properties");
    }

    public String text(String key, String defaultValue) {
        return values.getProperty(key, defaultValue);
    }

    /** Returns a numeric setting, clamped to a range. */
    public double number(String key, double defaultValue, double min, double max) {
        String text = text(key, "").strip();
        return Math.max(min, Math.min(max, text.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(text) : defaultValue));
    }

    public void put(String key, Object value) {
        values.setProperty(key, value.toString());
    }

    public void save() throws IOException {
        try (StagedFiles files = new StagedFiles()) {
            try (Writer writer = Files.newBufferedWriter(files.stage(file))) {
                values.store(writer, "wavedrive dashboard");
            }
            files.commit();
        }
    }
}
