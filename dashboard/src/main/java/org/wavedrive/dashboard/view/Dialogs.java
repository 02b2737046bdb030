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

/** The dialogs that ask the user for a file. Tests replace them. */
public interface Dialogs {
    /** Reads or writes the chosen file. */
    interface FileAction {
        void run(Path file) throws IOException, BadInputException;
    }

    /** Asks for a file to read. The dialog initially lists the files with the given extension. */
    Optional<Path> chooseToOpen(String extension);

    /** Asks for a file to write. */
    Optional<Path> chooseToSave(String suggestedName);

    /** Returns the operating system's file dialogs. */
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

    default void open(String extension, DriveSession session, FileAction action) {
        chooseToOpen(extension).ifPresent(file -> use(file, "Opened ", session, action));
    }

    default void save(String suggestedName, DriveSession session, FileAction action) {
        chooseToSave(suggestedName).ifPresent(file -> use(file, "Saved ", session, action));
    }

    /** Runs an action on a file, and shows the result or the error in the status line. */
    static void use(Path file, String successPrefix, DriveSession session, FileAction action) {
        try {
            action.run(file);
            session.showMessage(successPrefix + file + ".", false);
        } catch (BadInputException bad) {
            session.showMessage(bad.mistakes().get(0).toString(), true);
        } catch (IOException failure) {
            session.showMessage(file + " cannot be written: " + StagedFiles.reason(failure) + ".", true);
        } catch (UncheckedIOException failure) {
            session.showMessage(file + " cannot be written: " + failure.getMessage() + ".", true);
        }
    }
}
