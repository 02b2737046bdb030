package org.wavedrive.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.Message;
import org.wavedrive.hil.mqtt.Session;
import org.wavedrive.hil.mqtt.Topics;

/** A serial client and an MQTT client. Each sends a command, waits for the reply, and records the round-trip time. */
final class LinkClients implements AutoCloseable, Session.Handler {
    static final Topics TOPICS = new Topics("bench");

    final Histogram serialRoundTrips = new Histogram(3);
    final Histogram mqttRoundTrips = new Histogram(3);

    private final OutputStream out;
    private final BufferedReader in;
    private final BlockingQueue<Message> replies = new ArrayBlockingQueue<>(16);
    private final Session session;

    LinkClients(LinkFixture fixture) throws IOException, LinkException {
        out = new FileOutputStream(fixture.clientPort.toFile());
        in = new BufferedReader(new InputStreamReader(new FileInputStream(fixture.clientPort.toFile()), UTF_8));
        session = new Session(fixture.broker, this, new Health(() -> 0));
    }

    void sendSerial(String line) throws IOException {
        long start = System.nanoTime();
        out.write((line + "\n").getBytes(UTF_8));
        String answer = in.readLine();
        serialRoundTrips.recordValue(System.nanoTime() - start);
        if (answer == null || !answer.startsWith("time=")) {
            throw new IllegalStateException("unexpected reply from the drive: " + answer);
        }
    }

    void sendMqtt(String json) throws InterruptedException {
        long start = System.nanoTime();
        session.publish(new Message(TOPICS.topic(Topics.COMMAND), json, false, false));
        Message reply = replies.poll(5, TimeUnit.SECONDS);
        mqttRoundTrips.recordValue(System.nanoTime() - start);
        if (reply == null || !reply.payload().contains("\"ok\":true")) {
            throw new IllegalStateException("unexpected reply from the drive: " + reply);
        }
    }

    @Override
    public List<String> topics() {
        return List.of(TOPICS.topic(Topics.REPLY));
    }

    @Override
    public void received(Message message) {
        replies.add(message);
    }

    @Override
    public void close() throws IOException {
        session.close();
        try (in) {
            out.close();
        }
    }
}
