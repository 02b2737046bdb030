package org.wavedrive.hil.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.loop.Role;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.mqtt.Broker;
import org.wavedrive.hil.mqtt.MqttOptions;
import org.wavedrive.hil.mqtt.Topics;
import org.wavedrive.hil.serial.SerialOptions;

/** Serves a preset until the process is killed. The arguments are the preset's name, and then {@code role=ROLE}, {@code serial=PORT}, {@code mqtt=URL} or {@code id=ID}. */
public final class ServerProcess {
    static final String READY = "ready";

    private ServerProcess() {}

    public static void main(String[] args) throws Exception {
        Map<String, String> given = new HashMap<>();
        for (String arg : List.of(args).subList(1, args.length)) {
            given.put(arg.substring(0, arg.indexOf('=')), arg.substring(arg.indexOf('=') + 1));
        }
        Server server = new Server(
                Setup.of(Role.valueOf(given.getOrDefault("role", "DRIVE")), Presets.drive(args[0]), List.of(), 1e-3));
        if (given.containsKey("serial")) {
            server.open(new SerialOptions(given.get("serial"), true, 0, List.of(), false), LinkFaults.NONE);
        }
        if (given.containsKey("mqtt")) {
            server.open(
                    new MqttOptions(
                            Broker.of(given.get("mqtt"), null, null, Map.of()), Topics.of(given.get("id")), true, 50),
                    LinkFaults.NONE);
        }
        System.err.println(READY);
        server.run(OptionalDouble.empty(), new Server.Observer() {});
    }
}
