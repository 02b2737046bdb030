package org.wavedrive.hil.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Engines;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.setup.Role;

class CommandGateTest {
    private final List<String> codes = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private final Engine engine = Engines.of(Role.DRIVE, "stepping-positioner", codes);
    private final Mailbox mailbox = new Mailbox(engine, Mailbox.Kind.CLIENT, 0, 8);
    private final Health health = new Health(() -> 0);
    private final CommandGate gate = new CommandGate(
            engine.requests(),
            mailbox,
            health,
            true,
            OptionSpelling.PLAIN,
            (id, reason) -> refusals.add(id + ": " + reason));

    private void take(String json) {
        gate.take(new Message("command", json.replace('\'', '"'), true, false), 0);
    }

    @Test
    void aCommandThatFoundTheQueueFullCanBeSentAgainWithItsId() {
        IntStream.range(0, 512).forEach(i -> take("{'load': '1 N'}"));
        take("{'id': 7, 'steps': 1}");
        Engines.drain(engine, mailbox);
        take("{'id': 7, 'steps': 1}");
        Engines.drain(engine, mailbox);
        assertThat(refusals).containsExactly("7: too many commands are waiting");
        assertThat(codes).contains("enabled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'load': '5 N'"})
    void aStopWithAnIdThatCameBeforeIsCarriedOutAndNothingBesideIt(String more) {
        take("{'id': 1, 'steps': 5}");
        take("{'id': 1, 'quick_stop': true" + more + "}");
        Engines.drain(engine, mailbox);
        assertThat(codes).containsExactly("enabled", "quick_stop");
        assertThat(Engines.read(engine, "output.load")).isZero();
    }

    @Test
    void aStopGetsPastTheRateLimitAndTheFullQueue() {
        IntStream.range(0, 3000).forEach(i -> take("{'velocity': '0.1 mm/s'}"));
        take("{'enable': false}");
        Engines.drain(engine, mailbox);
        assertThat(codes).containsExactly("enabled", "switch_on_disabled");
        assertThat(health.get(Health.Count.FLOODED)).isEqualTo(3000 - 512);
    }

    @Test
    void aDriveThatAcceptsNoCommandsCarriesOutNotEvenAStop() {
        new CommandGate(
                        engine.requests(),
                        mailbox,
                        health,
                        false,
                        OptionSpelling.PLAIN,
                        (id, reason) -> refusals.add(reason))
                .take(new Message("command", "{\"quick_stop\": true}", true, false), 0);
        Engines.drain(engine, mailbox);
        assertThat(refusals).singleElement().asString().contains("does not accept commands");
        assertThat(mailbox.drain(sample -> {}, 8)).isZero();
    }
}
