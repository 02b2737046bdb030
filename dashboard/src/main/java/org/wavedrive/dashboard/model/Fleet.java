package org.wavedrive.dashboard.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.Broker;
import org.wavedrive.hil.mqtt.Message;
import org.wavedrive.hil.mqtt.Session;
import org.wavedrive.hil.mqtt.Topics;

/** Tracks all drives that publish on one MQTT broker. Any thread may call. */
public final class Fleet implements AutoCloseable {
    private static final int MAX_DRIVES = 256;

    private final Broker broker;
    private final Map<String, RemoteDrive> drives = new ConcurrentSkipListMap<>();
    private final Health health = new Health(() -> 0);
    private final Session session;

    /** Connects to the broker. This can block for several seconds. */
    public Fleet(Broker broker) throws LinkException {
        this.broker = broker;
        session = new Session(
                broker,
                new Session.Handler() {
                    @Override
                    public List<String> topics() {
                        return List.of(new Topics("+").topic("+"));
                    }

                    @Override
                    public void received(Message message) {
                        String[] parts = message.topic().split("/", -1);
                        if (parts.length == 3 && (drives.size() < MAX_DRIVES || drives.containsKey(parts[1]))) {
                            drives.computeIfAbsent(parts[1], RemoteDrive::new).received(parts[2], message);
                        }
                    }

                    @Override
                    public void refused(Message command, String reason) {
                        Optional.ofNullable(drives.get(command.topic().split("/", -1)[1]))
                                .ifPresent(drive -> drive.refused(command, reason));
                    }
                },
                health);
    }

    /** Returns the drives, sorted by id. */
    public List<RemoteDrive> drives() {
        return List.copyOf(drives.values());
    }

    public boolean isConnected() {
        return health.isUp();
    }

    boolean send(RemoteDrive drive, String command) {
        return session.publish(new Message(new Topics(drive.id()).topic(Topics.COMMAND), command, true, false));
    }

    @Override
    public String toString() {
        return broker.toString();
    }

    @Override
    public void close() {
        session.close();
    }
}
