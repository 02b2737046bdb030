package org.wavedrive.dashboard.view;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.wavedrive.config.BadInputException;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.measurement.text.StagedFiles;

/** Asks the user for a file. */
public interface Dialogs {
    /** Something done with a file. */
    interface Job {
        void run(Path file) throws IOException, BadInputException;
    }

    /** Asks for a file to read, of the kind that an extension gives. */
    Optional<Path> chooseToOpen(String extension);

    /** Asks for a file to write. */
    Optional<Path> chooseToSave(String suggestedName);

    /** Returns the system's own dialogs. */
    static Dialogs of(Stage stage) {
        return new Dialogs() {
            @Override
            public Optional<Path> chooseToOpen(String extension) {
                FileChooser chooser = new FileChooser();
                chooser.getExtensionFilters()
                        .addAll(
                                new FileChooser.ExtensionFilter(extension + " files", "*." + extension),
                                new FileChooser.ExtensionFilter("All files", "*"));
                return Optional.ofNullable(chooser.showOpenDialog(stage)).map(File::toPath);
            }

            @Override
            public Optional<Path> chooseToSave(String suggestedName) {
                FileChooser chooser = new FileChooser();
                chooser.setInitialFileName(suggestedName);
                return Optional.ofNullable(chooser.showSaveDialog(stage)).map(File::toPath);
            }
        };
    }

    default void open(String extension, DriveSession session, Job job) {
        chooseToOpen(extension).ifPresent(file -> use(file, "Opened ", session, job));
    }

    default void save(String suggestedName, DriveSession session, Job job) {
        chooseToSave(suggestedName).ifPresent(file -> use(file, "Saved ", session, job));
    }

    /** Does a job with a file, and tells the user how it went. */
    static void use(Path file, String done, DriveSession session, Job job) {
        try {
            job.run(file);
            session.say(done + file + ".", false);
        } catch (BadInputException bad) {
            session.say(bad.mistakes().get(0).toString(), true);
        } catch (IOException failure) {
            session.say(file + " cannot be written: " + StagedFiles.reason(failure) + ".", true);
        } catch (UncheckedIOException failure) {
            session.say(file + " cannot be written: " + failure.getMessage() + ".", true);
        }
    }
}
