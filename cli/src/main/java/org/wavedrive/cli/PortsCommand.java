package org.wavedrive.cli;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.wavedrive.hil.serial.Ports;
import org.wavedrive.report.Json;
import picocli.CommandLine;

@CommandLine.Command(
        name = "ports",
        description = "Lists this machine's serial ports.",
        footer = {"", "Example: wavedrive ports"})
final class PortsCommand implements Callable<Integer> {
    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() {
        Map<String, String> ports = Ports.list();
        List<String> lines = ports.entrySet().stream()
                .map(port -> String.format("%-20s %s", port.getKey(), port.getValue()))
                .toList();
        common.terminal()
                .result(
                        lines.isEmpty() ? List.of("No serial port was found.") : lines,
                        Json.object(
                                "ports",
                                Json.array(
                                        ports.entrySet(),
                                        port -> Json.object("path", port.getKey(), "description", port.getValue()))));
        return Exit.DONE;
    }
}
