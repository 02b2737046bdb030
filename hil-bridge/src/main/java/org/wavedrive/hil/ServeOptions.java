package org.wavedrive.hil;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.input.SetupText;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.loop.PeerPolicy;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.mqtt.MqttOption;
import org.wavedrive.hil.serial.SerialOption;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.ServeOption;

/**
 * Says what to serve, and how. Each method changes this object and returns it. A server reads the options only when it
 * starts. Times are in s.
 */
public final class ServeOptions {
    /** The default peer timeout of an unattended test in lockstep. */
    private static final double UNATTENDED_TIMEOUT = 30;

    private static final double MAX_TIME = 1e9;

    private final Source drive;
    private final List<Transport> transports = new ArrayList<>();
    private @Nullable Source scenario;
    private List<String> overrides = List.of();
    private List<String> alarms = List.of();
    private Role role = Role.DRIVE;
    private double period = 1e-3;
    private boolean lockstep;
    private boolean unattended;
    private OptionalDouble waitForPeer = OptionalDouble.empty();
    private OptionalDouble peerTimeout = OptionalDouble.empty();
    OptionalDouble duration = OptionalDouble.empty();
    LinkFaults linkFaults = LinkFaults.NONE;
    OptionSpelling spelling = OptionSpelling.PLAIN;

    /** Serves a drive file in the role {@link Role#DRIVE}, in real time at a period of 1 ms, with no link yet. */
    public ServeOptions(Source drive) {
        this.drive = drive;
    }

    /** Adds a link to the peer. A session can have a serial port and a broker together. */
    public ServeOptions link(Transport transport) {
        transports.add(transport);
        return this;
    }

    /**
     * Runs a scenario file, checks its expectations, and ends with it. Without a scenario the drive waits, disabled.
     */
    public ServeOptions scenario(Source file) {
        scenario = file;
        return this;
    }

    /** Changes values of the drive or the scenario, as in {@code screw.lead=5 mm}. */
    public ServeOptions overrides(List<String> changes) {
        overrides = List.copyOf(changes);
        return this;
    }

    /** Sets the part of the drive that wavedrive provides. */
    public ServeOptions role(Role part) {
        role = part;
        return this;
    }

    /** Sets the period of the loop, from 100 us to 10 ms. It must be a multiple of the drive's step. */
    public ServeOptions period(double seconds) {
        period = seconds;
        return this;
    }

    /** Chooses lockstep instead of real time: each frame from the serial peer then advances time by one period. */
    public ServeOptions lockstep(boolean enabled) {
        lockstep = enabled;
        return this;
    }

    /** Ends the session after this much simulated time. By default it ends with the scenario, or when it is closed. */
    public ServeOptions duration(double seconds) {
        duration = OptionalDouble.of(seconds);
        return this;
    }

    /** Starts the clock with the peer's first frame. The session fails if no frame arrives within this time. */
    public ServeOptions waitForPeer(double seconds) {
        waitForPeer = OptionalDouble.of(seconds);
        return this;
    }

    /** Fails the session if the peer is silent for longer than this time. With 0, any silence is allowed. */
    public ServeOptions peerTimeout(double seconds) {
        peerTimeout = OptionalDouble.of(seconds);
        return this;
    }

    /** Sets the thresholds of a twin, such as {@code residual.current=20 mA}. */
    @Internal
    public ServeOptions alarms(List<String> thresholds) {
        alarms = List.copyOf(thresholds);
        return this;
    }

    /**
     * Marks the session as a test on a build server. It then needs its peer even without a scenario, and a dead peer
     * cannot block lockstep forever.
     */
    @Internal
    public ServeOptions unattended(boolean enabled) {
        unattended = enabled;
        return this;
    }

    @Internal
    public ServeOptions linkFaults(LinkFaults faults) {
        linkFaults = faults;
        return this;
    }

    /** Sets how the messages of a running session write the names of options. */
    @Internal
    public ServeOptions spelling(OptionSpelling names) {
        spelling = names;
        return this;
    }

    SetupText setupText() {
        Tables tables = Tables.in(scenario == null ? Path.of("") : scenario.folder());
        return new SetupText(role, drive, scenario, tables, overrides, period, lockstep, alarms);
    }

    PeerPolicy peerPolicy() {
        boolean needsTimeout = unattended && lockstep && peerTimeout.isEmpty();
        return new PeerPolicy(
                scenario != null || unattended,
                waitForPeer.orElse(0),
                needsTimeout ? OptionalDouble.of(UNATTENDED_TIMEOUT) : peerTimeout);
    }

    /** Returns the transports. Those that can advance time come first, because firmware or a rig is on one of them. */
    List<Transport> transports() {
        return transports.stream()
                .sorted(Comparator.comparing(each -> !each.canAdvanceTime()))
                .toList();
    }

    /** Checks the times, and that the transports can carry what the other options need. */
    void check() throws BadInputException {
        checkTime(ServeOption.DURATION, duration, period);
        checkTime(ServeOption.WAIT_FOR_PEER, waitForPeer, 0.001);
        checkTime(ServeOption.PEER_TIMEOUT, peerTimeout, 0);
        List<Request.Syntax> clients = transports.stream()
                .filter(Transport::acceptsCommands)
                .map(Transport::syntax)
                .toList();
        if (clients.isEmpty() && (waitForPeer.isPresent() || peerTimeout.isPresent())) {
            throw new BadInputException(
                    (waitForPeer.isPresent() ? ServeOption.WAIT_FOR_PEER : ServeOption.PEER_TIMEOUT).phrase(),
                    Phrase.of(
                            "no link accepts commands from a peer; give ",
                            SerialOption.SERIAL,
                            ", or ",
                            MqttOption.MQTT,
                            " with ",
                            MqttOption.ALLOW_COMMANDS));
        }
        if ((lockstep || role.followsRig()) && transports.stream().noneMatch(Transport::canAdvanceTime)) {
            throw new BadInputException(
                    (lockstep ? ServeOption.LOCKSTEP : ServeOption.ROLE).phrase(),
                    Phrase.of(
                            "the peer's frames must advance time, but no link carries such frames; give ",
                            SerialOption.SERIAL));
        }
        if (Set.copyOf(clients).size() < clients.size()) {
            throw new BadInputException(
                    "links",
                    "two links of the same kind accept commands, so a stop on one would not hold against the other; remove one of them");
        }
    }

    private static void checkTime(ServeOption option, OptionalDouble time, double min) throws BadInputException {
        Range range = new Range(min, MAX_TIME);
        if (time.isPresent() && !range.contains(time.getAsDouble())) {
            throw new BadInputException(option.phrase(), "the time " + range.complaint(time.getAsDouble(), "s"));
        }
    }
}
