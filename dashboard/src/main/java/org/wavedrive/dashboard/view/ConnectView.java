package org.wavedrive.dashboard.view;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Presets;
import org.wavedrive.config.Source;
import org.wavedrive.dashboard.model.FieldNames;
import org.wavedrive.dashboard.model.Fleet;
import org.wavedrive.dashboard.model.LocalFeed;
import org.wavedrive.dashboard.model.Readouts;
import org.wavedrive.dashboard.model.RemoteDrive;
import org.wavedrive.dashboard.model.RemoteFeed;
import org.wavedrive.dashboard.model.WindowSettings;
import org.wavedrive.hil.mqtt.Broker;
import org.wavedrive.hil.serial.Ports;
import org.wavedrive.hil.serial.SerialOptions;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.measurement.unit.BadValueException;

/** The Connect view, which selects the drive: a simulation, a rig on a serial port, or a drive on an MQTT broker. */
final class ConnectView implements View {
    private static final Map<Role, String> ROLES = Map.of(
            Role.CONTROLLER,
            "Controller: wavedrive controls the rig",
            Role.TWIN,
            "Twin: wavedrive compares the rig with its model",
            Role.PLANT,
            "Plant: your firmware controls the simulated axis");

    private final MainWindow window;
    private final ComboBox<String> drive = Nodes.choice("drive", Presets.NAMES);
    private final Label brokerState = Nodes.label("Not connected.", Styles.TEXT_MUTED);
    private final TableView<RemoteDrive> drives = Nodes.table(
            "fleet",
            "No drives found.",
            remote -> !remote.isLive(),
            List.of(
                    Nodes.column("ID", 140, RemoteDrive::id),
                    Nodes.column("Name", 160, remote -> remote.info("name")),
                    Nodes.column("Role", 80, remote -> remote.info("role")),
                    Nodes.column("Link", 80, RemoteDrive::status),
                    Nodes.column(
                            "State",
                            100,
                            remote ->
                                    Readouts.stateText(remote.isOnline() ? remote.latest("drive.state") : Double.NaN)),
                    Nodes.column("Position", 100, RemoteDrive::position),
                    Nodes.column("Bad messages", 115, remote -> Long.toString(remote.malformed()))));
    private final Field address;
    private final HBox root;
    private @Nullable Fleet fleet;

    ConnectView(MainWindow window, WindowSettings settings, Dialogs dialogs) {
        this.window = window;
        address = new Field("broker", settings.text("broker", "tcp://localhost:1883"));
        VBox local = new VBox(Nodes.GAP, simulation(dialogs), serial());
        local.setMinWidth(420);
        local.setPrefWidth(420);
        root = new HBox(Nodes.GAP, local, Nodes.grow(broker(settings)));
        root.setPadding(new Insets(Nodes.GAP));
    }

    /** Selects a preset by its name, or a drive file by its path. */
    void choose(String name) {
        if (!drive.getItems().contains(name)) {
            drive.getItems().add(name);
        }
        drive.setValue(name);
    }

    private Optional<Path> file() {
        return Presets.NAMES.contains(drive.getValue()) ? Optional.empty() : Optional.of(Path.of(drive.getValue()));
    }

    private static Source source(Optional<Path> file, String preset) throws BadInputException {
        return file.isPresent() ? Source.read(file.get()) : Presets.drive(preset);
    }

    private Node simulation(Dialogs dialogs) {
        drive.setMaxWidth(Double.MAX_VALUE);
        Button browse = Nodes.button(
                "open-drive",
                "Open a drive file",
                () -> dialogs.chooseToOpen("toml").map(Path::toString).ifPresent(this::choose));
        Button simulate = Nodes.button("simulate", "Start simulation", () -> {
            Optional<Path> file = file();
            String preset = drive.getValue();
            window.connect(() -> LocalFeed.simulate(source(file, preset), List.of()), file);
        });
        return Nodes.card("Preset or drive file", Nodes.row(Nodes.grow(drive), browse), simulate);
    }

    private Node serial() {
        ComboBox<String> port = Nodes.choice("port", List.of());
        port.setEditable(true);
        port.setPromptText("/dev/ttyUSB0");
        port.setMaxWidth(Double.MAX_VALUE);
        port.setOnShowing(event -> port.getItems().setAll(Ports.list().keySet()));
        ComboBox<Role> role = Nodes.choice("role", ROLES);
        role.setValue(Role.CONTROLLER);
        ComboBox<String> format = Nodes.choice("serial-format", List.of("binary", "text"));
        ComboBox<Integer> baud =
                Nodes.choice("baud", List.of(921_600, 115_200, 230_400, 460_800, 2_000_000, 3_000_000));
        Button open = Nodes.button("open-port", "Open the port", () -> {
            String portName = port.getEditor().getText().strip();
            if (portName.isEmpty()) {
                window.showError("No serial port is selected. Choose a port from the list, or type its name.");
                return;
            }
            SerialOptions options =
                    new SerialOptions(portName, format.getValue().equals("binary"), baud.getValue(), List.of(), false);
            Role chosen = role.getValue();
            Optional<Path> file = file();
            String preset = drive.getValue();
            window.connect(() -> LocalFeed.onSerial(source(file, preset), chosen, options), file);
        });
        return Nodes.card(
                "Run this drive with a rig on a serial port",
                Nodes.row(Nodes.caption("Port"), Nodes.grow(port)),
                Nodes.row(Nodes.caption("Role"), role),
                Nodes.row(Nodes.caption("Format"), format, Nodes.caption("Baud rate"), baud),
                open,
                Nodes.paragraph(
                        "The loop runs with a period of 1 ms, in soft real time. wavedrive provides no safety function, so the rig needs its own emergency stop."));
    }

    private Node broker(WindowSettings settings) {
        brokerState.setId("broker-state");
        Button connect = Nodes.submit("connect-broker", "Connect", address, text -> {
            try {
                use(Broker.of(text, null, null, System.getenv()));
                settings.put("broker", text);
            } catch (BadInputException bad) {
                throw new BadValueException(
                        bad.mistakes(FieldNames.SPELLING).get(0).message());
            }
        });
        Button watch = Nodes.button("watch", "Watch this drive", this::watch);
        watch.disableProperty()
                .bind(drives.getSelectionModel().selectedItemProperty().isNull());
        drives.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                watch();
            }
        });
        return Nodes.card(
                "Drives on an MQTT broker",
                Nodes.row(Nodes.grow(address), connect),
                brokerState,
                Nodes.grow(drives),
                Nodes.row(watch, Nodes.caption("The drive is read-only until you take control.")));
    }

    /** Connects to a broker, and then disconnects from the previous broker. */
    void use(Broker broker) {
        address.input.setText(broker.toString());
        window.inBackground(() -> new Fleet(broker), connected -> {
            close();
            fleet = connected;
        });
    }

    private void watch() {
        RemoteDrive remote = drives.getSelectionModel().getSelectedItem();
        Fleet current = fleet;
        if (remote != null && current != null) {
            window.connect(() -> new RemoteFeed(current, remote), Optional.empty());
        }
    }

    void close() {
        Optional.ofNullable(fleet).ifPresent(Fleet::close);
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void refresh(Palette palette, boolean updateText) {
        if (updateText && fleet != null) {
            brokerState.setText(
                    fleet.isConnected()
                            ? "Connected to " + fleet + "."
                            : "CONNECTION LOST to " + fleet + ". Reconnecting.");
            if (!drives.getItems().equals(fleet.drives())) {
                RemoteDrive selected = drives.getSelectionModel().getSelectedItem();
                drives.getItems().setAll(fleet.drives());
                drives.getSelectionModel().select(Math.max(0, drives.getItems().indexOf(selected)));
            }
            if (!drives.isPressed()) {
                drives.refresh();
            }
        }
    }
}
