package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A script at the other end of a serial line. */
final class TextPeer implements Closeable {
    private final OutputStream out;
    private final BufferedReader in;

    TextPeer(Path port) throws IOException {
        out = new FileOutputStream(port.toFile());
        in = new BufferedReader(new InputStreamReader(new FileInputStream(port.toFile()), UTF_8));
    }

    static double value(String line, String name) {
        return Stream.of(line.split(" ", -1))
                .filter(word -> word.startsWith(name + "="))
                .mapToDouble(word -> Double.parseDouble(word.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(line));
    }

    void write(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }

    String read() throws IOException {
        return in.readLine();
    }

    String ask(String line) throws IOException {
        write(line + "\n");
        return read();
    }

    /** Sends a line in each of some cycles, and returns the last answer. */
    String repeat(String line, int cycles) throws IOException {
        for (int i = 1; i < cycles; i++) {
            ask(line);
        }
        return ask(line);
    }

    @Override
    public void close() throws IOException {
        try (in) {
            out.close();
        }
    }
}
