package org.wavedrive.hil.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.hil.link.Health;

class OutboxTest {
    private final Health health = new Health(() -> 0);
    private final Outbox outbox = new Outbox(health);

    private static Message message(Object payload, boolean confirmed) {
        return new Message("topic", payload.toString(), confirmed, false);
    }

    @Test
    void aReplyOvertakesTelemetryAndTheOldestTelemetryIsDropped() throws InterruptedException {
        IntStream.range(0, 300).forEach(i -> outbox.add(message(i, false)));
        outbox.add(message("reply", true));
        assertThat(outbox.take(1).payload()).isEqualTo("reply");
        assertThat(outbox.take(1).payload()).isEqualTo(Integer.toString(300 - 256));
        assertThat(health.get(Health.Count.UNSENT)).isEqualTo(300 - 256);
    }

    @Test
    void aMessageThatWasNotConfirmedIsSentOnceMoreAndThenDropped() throws InterruptedException {
        outbox.add(message("event", true));
        for (int connection = 0; connection < 2; connection++) {
            assertThat(outbox.take(1).payload()).isEqualTo("event");
            outbox.keepOnly(message -> true);
        }
        assertThat(outbox.isEmpty()).isTrue();
        assertThat(health.get(Health.Count.UNSENT)).isOne();
    }
}
