package org.wavedrive.hil.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.RequestParser;
import org.wavedrive.hil.summary.SummaryText;
import org.wavedrive.hil.testing.ServedDrive;
import org.wavedrive.hil.testing.ServingTestCase;

/** A transport that the product does not know needs nothing but {@link Transport} and {@link Connection}. */
class TransportTest extends ServingTestCase {
    /** The smallest transport. The test takes the place of its threads. */
    private static final class InMemory implements Transport, Connection {
        final List<String> announced = new CopyOnWriteArrayList<>();
        RequestParser requests;
        Mailbox mailbox;
        Health health;
        boolean closed;

        @Override
        public boolean acceptsCommands() {
            return true;
        }

        @Override
        public boolean canAdvanceTime() {
            return true;
        }

        @Override
        public Request.Syntax syntax() {
            return Request.Syntax.LINE;
        }

        @Override
        public Connection open(LinkContext context) {
            requests = context.engine().requests();
            mailbox = new Mailbox(context.engine(), Mailbox.Kind.PACEMAKER, 0, 64);
            health = new Health(mailbox::lost);
            health.setUp(true);
            context.messages().accept("memory: opened");
            return this;
        }

        @Override
        public String name() {
            return "memory";
        }

        @Override
        public String description() {
            return "memory";
        }

        @Override
        public Mailbox mailbox() {
            return mailbox;
        }

        @Override
        public Health health() {
            return health;
        }

        @Override
        public void announce(Announcement announcement) {
            announced.add(announcement.event().code());
        }

        @Override
        public boolean allowsListenOnlyPeer() {
            return false;
        }

        @Override
        public List<String> hints() {
            return List.of("A hint.");
        }

        @Override
        public List<String> failures() {
            return closed ? List.of("a failure") : List.of();
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    @Test
    void aNewTransportGetsLockstepEventsASummaryAndARecording() throws Exception {
        InMemory transport = new InMemory();
        ServedDrive drive = record(positioner().lockstep(true).duration(0.02).link(transport), "rec", 1);
        for (int frame = 0; frame < 20; frame++) {
            transport.health.count(Health.Count.RECEIVED);
            transport.mailbox.offer(transport.requests.values(Map.of("velocity", 1e-4)));
        }
        ServeResult result = drive.finish();

        assertThat(transport.announced).contains("enabled");
        assertThat(drive.messages()).isEqualTo("memory: opened");
        assertThat(result.failures()).containsExactly("a failure");
        assertThat(SummaryText.of(result.summary()))
                .containsExactly("  20 ticks.", "  memory: 20 received, 0 sent.", "    A hint.", "");
        assertThat(SummaryText.status(0.02, 0, List.of(transport))).isEqualTo("0 s, 0 overruns; memory 0 errors");
        assertThat(assertReplays("rec").rows()).isEqualTo(21);
    }

    @Test
    void theContractHasNoDefaultThatANewTransportCouldOverlook() {
        assertThat(Stream.of(Transport.class, Connection.class).flatMap(type -> Stream.of(type.getMethods())))
                .isNotEmpty()
                .noneMatch(Method::isDefault);
    }
}
