package org.wavedrive.dashboard.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.Feed;
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.hil.testing.Rig;

/**
 * A simulated user, who operates the real window with the mouse and the keyboard. Only the file dialogs are replaced.
 */
final class WindowUser extends FxRobot implements Dialogs, AutoCloseable {
    private final Stage stage;
    /** The file that the next file dialog returns. */
    volatile Path nextFile;

    WindowUser(Feed feed, Optional<Path> file, Path settings) throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        stage = read(() -> {
            Platform.setImplicitExit(false);
            Stage opened = new Stage();
            new MainWindow(opened, new DriveSession(feed), file, new WindowSettings(settings), this);
            opened.requestFocus();
            return opened;
        });
        targetWindow(stage);
        awaitText("state", "\\w.*");
    }

    /** Runs a query on the JavaFX thread, and returns its result. */
    static <T> T read(Callable<T> query) {
        return WaitForAsyncUtils.waitForAsyncFx(30_000, query);
    }

    Node node(String id) {
        return read(() -> stage.getScene().lookup("#" + id));
    }

    String text(String id) {
        Node node = node(id);
        return read(() -> !node.isVisible()
                ? ""
                : node instanceof Labeled label ? label.getText() : ((TextInputControl) node).getText());
    }

    /** Waits until the whole text of a node matches, and returns it. */
    String awaitText(String id, String pattern) {
        Rig.await(
                () -> text(id).matches(pattern),
                () -> id + " shows '" + text(id) + "', and the message is '" + text("message") + "'");
        return text(id);
    }

    /** Returns the number that a node's text starts with. */
    double number(String id) {
        return Double.parseDouble(text(id).replaceFirst("[^-\\d.].*", ""));
    }

    /**
     * Moves the pointer to the node in one jump. By default TestFX moves pixel by pixel, and waits for the window each
     * time.
     */
    @Override
    public FxRobot clickOn(Node node, MouseButton... buttons) {
        robotContext().getMouseRobot().move(point(node).query());
        return clickOn(buttons);
    }

    WindowUser click(String id) {
        clickOn(node(id));
        return this;
    }

    /** Replaces a field's text by typing. */
    WindowUser fill(String id, String text) {
        TextField field = (TextField) node(id);
        clickOn(field).interact(field::selectAll).write(text, 0);
        return this;
    }

    WindowUser enter(String id, String text) {
        fill(id, text).type(KeyCode.ENTER);
        return this;
    }

    WindowUser choose(String id, Object item) {
        ComboBox<?> box = (ComboBox<?>) node(id);
        interact(() -> box.getSelectionModel().select(box.getItems().indexOf(item)));
        return this;
    }

    WindowUser view(String name) {
        clickOn(lookup(".tab-label").lookup(name).<Node>query());
        return this;
    }

    /** Returns the texts of a table's cells. */
    List<String> cells(String id) {
        Node table = node(id);
        return read(() -> table.lookupAll(".table-cell").stream()
                .map(cell -> ((Labeled) cell).getText())
                .filter(Objects::nonNull)
                .toList());
    }

    /** Returns the visible texts that are truncated with an ellipsis. */
    List<String> truncatedTexts() {
        return read(() -> stage.getScene().getRoot().lookupAll("*").stream()
                .filter(node ->
                        Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible))
                .filter(node -> node instanceof Text text
                        && text.getParent() instanceof Labeled label
                        && label.getText() != null
                        && text.getText().endsWith("...")
                        && !label.getText().endsWith("..."))
                .map(node -> ((Labeled) node.getParent()).getText())
                .toList());
    }

    /** Saves a screenshot in {@code target/screens}, for visual inspection. */
    void screenshot(String name) {
        Path file = Path.of("target/screens", name + ".png");
        read(() -> {
            Screenshot.save(stage.getScene().getRoot(), file);
            return file;
        });
    }

    @Override
    public Optional<Path> chooseToOpen(String extension) {
        return Optional.of(nextFile);
    }

    @Override
    public Optional<Path> chooseToSave(String suggestedName) {
        return Optional.of(nextFile);
    }

    @Override
    public void close() {
        release(new KeyCode[0]).release(new MouseButton[0]).interact(stage::hide);
    }
}
