package org.wavedrive.hil.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.link.LinkException;

/** Lists and opens serial ports. */
@Internal
public final class Ports {
    /** The read timeout in ms. jSerialComm rounds any shorter timeout up to this value. */
    private static final int READ_TIMEOUT = 100;

    private static final Map<Integer, String> REASONS = Map.of(
            11, "another program has it open",
            16, "another program has it open",
            13, "permission denied; on Debian, join the group dialout",
            21, "it is a folder",
            25, "it is not a serial port");

    private Ports() {}

    /** Returns the description of each port, by its path. Pseudo-terminals are not listed. */
    public static Map<String, String> list() {
        Map<String, String> ports = new TreeMap<>();
        Stream.of(SerialPort.getCommPorts())
                .forEach(port -> ports.put(port.getSystemPortPath(), port.getDescriptivePortName()));
        return ports;
    }

    /** Returns whether a port is a pseudo-terminal, which has no baud rate. */
    static boolean isPseudo(String name) {
        try {
            return new File(name).getCanonicalPath().matches("/dev/(pts/|ttys)\\d+");
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Opens a port at 8N1, and discards any data that was sent to it earlier. */
    static SerialPort open(String name, int baud) throws LinkException {
        SerialPort port;
        try {
            // If the path does not exist, jSerialComm would open the device in /dev that has the same file name.
            if (name.contains("/") && !new File(name).exists()) {
                throw new SerialPortInvalidPortException(name, new NoSuchFileException(name));
            }
            port = SerialPort.getCommPort(name);
        } catch (SerialPortInvalidPortException missing) {
            Set<String> known = list().keySet();
            throw new LinkException("there is no serial port " + name + "; "
                    + (known.isEmpty()
                            ? "no port was found on this machine"
                            : "this machine has " + String.join(", ", known)));
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT, 0);
        if (!port.openPort(0)) {
            throw new LinkException("the serial port " + name + " cannot be opened: "
                    + REASONS.getOrDefault(port.getLastErrorCode(), "system error " + port.getLastErrorCode()));
        }
        port.flushIOBuffers();
        return port;
    }
}
