package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.wavedrive.hil.testing.Rig;

/** The result of one command. */
record Cli(int status, String out, String err) {
    static final Path ROOT =
            Path.of(System.getProperty("wavedrive.root", "..")).toAbsolutePath().normalize();

    /** Runs a command in this JVM. */
    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                Stream.of(args).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Prepares a command in a JVM of its own, with one option for that JVM. */
    static ProcessBuilder forked(String option, Object... args) {
        return Rig.java(option, Main.class, args);
    }

    static Cli execute(ProcessBuilder command) throws IOException, InterruptedException {
        Path err = Files.createTempFile("wavedrive", ".err");
        try {
            Process process = command.redirectError(err.toFile()).start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Cli(process.waitFor(), out, Files.readString(err));
        } finally {
            Files.delete(err);
        }
    }

    /** Finds a program on the PATH. Without it the test is skipped, except in CI, where it fails. */
    static Path program(String name) {
        return Rig.program(name);
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }
}
