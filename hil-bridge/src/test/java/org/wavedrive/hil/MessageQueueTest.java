package org.wavedrive.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageQueueTest {
    @Test
    void aRepeatIsDroppedAndFourMessagesPassInEachSecond() {
        MessageQueue queue = new MessageQueue();
        Stream.of("a", "a", "b", "c", "d", "e").forEach(text -> queue.offer(text, 0));
        queue.offer("f", 1_000_000_000L);
        List<String> passed = new ArrayList<>();
        queue.drain(passed::add);
        assertThat(passed).containsExactly("a", "b", "c", "d", "f");
    }
}
