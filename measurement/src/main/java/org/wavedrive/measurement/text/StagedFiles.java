package org.wavedrive.measurement.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Output files that are written under temporary names and renamed together when all are complete. Until then, existing
 * files stay unchanged, even if the program is interrupted. For one thread.
 */
public final class StagedFiles implements AutoCloseable {
    /** Maps each temporary path to its final path. The shutdown hook's thread also reads this map. */
    private final Map<Path, Path> targets = new ConcurrentHashMap<>();

    private final Thread cleaner = new Thread(this::discard);

    public StagedFiles() {
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Creates an empty temporary file for a target, and returns its path. Missing folders are created too. */
    public Path stage(Path target) throws IOException {
        // A rename would replace a link or a device such as /dev/null, instead of writing to it.
        Path real = Files.exists(target)
                ? target.toRealPath()
                : target.toAbsolutePath().normalize();
        if (Files.exists(real) && !Files.isRegularFile(real)) {
            throw new FileSystemException(target.toString(), null, "it is not a plain file");
        }
        if (targets.containsValue(real)) {
            throw new FileSystemException(target.toString(), null, "two results would have this name");
        }
        Path folder = Objects.requireNonNull(real.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = folder.resolve(".wavedrive-" + UUID.randomUUID() + ".tmp");
        targets.put(temporary, real);
        return Files.createFile(temporary);
    }

    /** Gives every staged file its final name. The shutdown hook waits until all files are renamed. */
    public synchronized void commit() throws IOException {
        for (Map.Entry<Path, Path> file : targets.entrySet()) {
            Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
        targets.clear();
    }

    private synchronized void discard() {
        // File.delete does not throw, and nothing more could be done about a leftover.
        targets.keySet().forEach(temporary -> temporary.toFile().delete());
    }

    /** Deletes the temporary files that were not committed. */
    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The shutdown hook is already running, and deletes the files too.
        }
    }

    /** Returns the cause of a failure of the file system, in plain words. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a folder";
        }
        return String.valueOf(
                failure instanceof FileSystemException system && system.getReason() != null
                        ? system.getReason()
                        : failure.getMessage());
    }
}
