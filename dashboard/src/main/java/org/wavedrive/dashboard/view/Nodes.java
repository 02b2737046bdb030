package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.property.SimpleStringProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** Factory methods for the controls and layouts that all views share. */
final class Nodes {
    static final double GAP = 8;
    static final PseudoClass ABNORMAL = PseudoClass.getPseudoClass("abnormal");

    private Nodes() {}

    static Button button(String id, String text, Runnable action) {
        Button button = new Button(text);
        button.setId(id);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    /** Creates a button that submits a field. Pressing Enter in the field has the same effect. */
    static Button submit(String id, String text, Field field, Field.Handler handler) {
        field.input.setOnAction(event -> field.submit(handler));
        return button(id, text, () -> field.submit(handler));
    }

    static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.setMnemonicParsing(false);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** Creates a label for use beside controls. Its text is never truncated. */
    static Label caption(String text) {
        Label label = label(text, "caption");
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    static Label paragraph(String text) {
        Label label = label(text, Styles.TEXT_MUTED);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    static <T> ComboBox<T> choice(String id, List<T> items) {
        ComboBox<T> box = new ComboBox<>();
        box.setId(id);
        box.setAccessibleText(id.replace('-', ' '));
        box.getItems().setAll(items);
        box.getSelectionModel().selectFirst();
        return box;
    }

    /** Creates a drop-down list of enum constants, with the display names in a map. */
    static <T extends Enum<T>> ComboBox<T> choice(String id, Map<T, String> names) {
        ComboBox<T> box = choice(id, names.keySet().stream().sorted().toList());
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : names.getOrDefault(item, "");
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        return box;
    }

    static HBox row(Node... children) {
        HBox row = new HBox(GAP, children);
        row.setFillHeight(false);
        return row;
    }

    static VBox card(String title, Node... children) {
        VBox card = new VBox(GAP, label(title, Styles.TEXT_BOLD));
        card.getChildren().addAll(children);
        card.getStyleClass().add("panel");
        return card;
    }

    /** Lets a node fill the free space of its row or column. */
    static <T extends Node> T grow(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    static ScrollPane scroll(Node content) {
        ScrollPane scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        return scroll;
    }

    static <T> TableColumn<T, String> column(String title, double width, Function<T, String> text) {
        TableColumn<T, String> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new SimpleStringProperty(text.apply(cell.getValue())));
        column.setCellFactory(owner -> new TableCell<>() {
            @Override
            protected void updateItem(@Nullable String item, boolean empty) {
                super.updateItem(item, empty);
                setText(item);
                setWrapText(true);
            }

            /** A long text wraps, which increases the height of its row. */
            @Override
            protected double computePrefHeight(double any) {
                return super.computePrefHeight(owner.getWidth());
            }
        });
        column.setPrefWidth(width);
        column.setSortable(false);
        return column;
    }

    /** Creates a table that highlights its abnormal rows. */
    static <T> TableView<T> table(
            String id, String whenEmpty, Predicate<T> abnormal, List<TableColumn<T, String>> columns) {
        TableView<T> table = new TableView<>();
        table.setId(id);
        table.getColumns().setAll(columns);
        table.setPlaceholder(label(whenEmpty, Styles.TEXT_MUTED));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.getStyleClass().add(Styles.DENSE);
        table.setRowFactory(view -> new TableRow<>() {
            @Override
            protected void updateItem(@Nullable T item, boolean empty) {
                super.updateItem(item, empty);
                pseudoClassStateChanged(ABNORMAL, item != null && abnormal.test(item));
            }
        });
        return table;
    }
}
