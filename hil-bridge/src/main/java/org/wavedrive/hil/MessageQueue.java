package org.wavedrive.hil;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Carries the links' messages to the observer. A noisy line could cause one in every period, so repeats and bursts are
 * dropped. Any thread but the loop's may call.
 */
final class MessageQueue {
    private static final int CAPACITY = 1024;
    private static final int MAX_PER_SECOND = 4;

    private final BlockingQueue<String> messages = new ArrayBlockingQueue<>(CAPACITY);
    private String lastMessage = "";
    private long second;
    private int countInSecond;

    /** Offers a message that arose at a time in ns. */
    synchronized void offer(String message, long nanos) {
        long now = TimeUnit.NANOSECONDS.toSeconds(nanos);
        countInSecond = now == second ? countInSecond : 0;
        second = now;
        if (!message.equals(lastMessage) && countInSecond < MAX_PER_SECOND && messages.offer(message)) {
            lastMessage = message;
            countInSecond++;
        }
    }

    void drain(Consumer<String> reader) {
        for (String message; (message = messages.poll()) != null; ) {
            reader.accept(message);
        }
    }
}
