package org.wavedrive.hil.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.mqtt.MqttTransport;
import org.wavedrive.hil.serial.SerialTransport;
import org.wavedrive.hil.setup.Role;

/**
 * Serves a preset until the process is killed. The first argument is the preset's name. The others may be
 * {@code role=ROLE}, {@code lockstep=true}, {@code binary=PORT}, {@code text=PORT}, {@code mqtt=URL},
 * {@code set=OVERRIDE} and {@code record=FOLDER}. With {@code id=ID}, the drive also accepts commands from the broker.
 */
public final class ServerProcess {
    static final String READY = "ready";

    private ServerProcess() {}

    public static void main(String[] args) throws Exception {
        ServeOptions options = new ServeOptions(Presets.drive(args[0]));
        Map<String, String> given = Stream.of(args)
                .skip(1)
                .map(arg -> arg.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        for (Map.Entry<String, String> arg : given.entrySet()) {
            switch (arg.getKey()) {
                case "role" -> options.role(Role.valueOf(arg.getValue()));
                case "binary" -> options.link(SerialTransport.binary(arg.getValue()));
                case "text" -> options.link(SerialTransport.text(arg.getValue()));
                case "mqtt" -> {
                    MqttTransport broker = MqttTransport.at(arg.getValue());
                    options.link(
                            given.containsKey("id")
                                    ? broker.withId(given.get("id")).withCommands()
                                    : broker);
                }
                case "lockstep" -> options.lockstep(Boolean.parseBoolean(arg.getValue()));
                case "set" -> options.overrides(List.of(arg.getValue()));
                case "id", "record" -> {}
                default -> throw new IllegalArgumentException(arg.getKey());
            }
        }
        Server server = new Server(options);
        server.open();
        if (given.containsKey("record")) {
            server.record(
                    Path.of(given.get("record")), server.engine().signals().all(), 1);
        }
        System.err.println(READY);
        server.run(new Server.Observer() {});
    }
}
