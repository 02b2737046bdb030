package org.wavedrive.hil.testing;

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

/** A peer at the other end of a serial line, which uses the text format. */
public final class TextPeer implements Closeable {
    private final OutputStream out;
    private final BufferedReader in;

    public TextPeer(Path port) throws IOException {
        out = new FileOutputStream(port.toFile());
        in = new BufferedReader(new InputStreamReader(new FileInputStream(port.toFile()), UTF_8));
    }

    public static double value(String line, String name) {
        return Stream.of(line.split(" ", -1))
                .filter(word -> word.startsWith(name + "="))
                .mapToDouble(word -> Double.parseDouble(word.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(line));
    }

    public void write(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }

    public String read() throws IOException {
        return in.readLine();
    }

    public String ask(String line) throws IOException {
        write(line + "\n");
        return read();
    }

    /** Sends the same line several times, and returns the last answer. */
    public String repeat(String line, int cycles) throws IOException {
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
