package org.wavedrive.hil.mqtt;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.RequestParser;

/**
 * Decides which commands from a broker reach the loop. The rate limit, the check for repeated ids and a full queue
 * never block a stop. Only one thread at a time may call.
 */
final class CommandGate {
    /** Receives the answer to a command that does not reach the loop. */
    interface Refusals {
        void refuse(@Nullable Object id, String reason);
    }

    private static final int MAX_PER_SECOND = 1000;
    private static final int REMEMBERED_IDS = 1024;

    private final RequestParser requests;
    private final Mailbox mailbox;
    private final Health health;
    private final boolean acceptsCommands;
    private final OptionSpelling spelling;
    private final Refusals refusals;
    private final Set<String> seenIds = new LinkedHashSet<>();
    private long second;
    private int thisSecond;

    CommandGate(
            RequestParser requests,
            Mailbox mailbox,
            Health health,
            boolean allowCommands,
            OptionSpelling spelling,
            Refusals refusals) {
        this.spelling = spelling;
        this.requests = requests;
        this.mailbox = mailbox;
        this.health = health;
        this.acceptsCommands = allowCommands;
        this.refusals = refusals;
    }

    /** Handles a command that arrived at a time in ns. */
    void take(Message message, long now) {
        health.count(Health.Count.RECEIVED);
        thisSecond = TimeUnit.NANOSECONDS.toSeconds(now) == second ? thisSecond + 1 : 1;
        second = TimeUnit.NANOSECONDS.toSeconds(now);
        boolean flooding = thisSecond > MAX_PER_SECOND;
        if (flooding && (!acceptsCommands || !requests.holdsStop(message.payload()))) {
            health.count(Health.Count.FLOODED);
            return;
        }
        Request request = requests.json(message.payload());
        String id = request.tag() == null || request.isMalformed() ? "" : Payloads.text(request.tag());
        if (message.retained()) {
            refuse(request, Health.Count.REFUSED, "a retained command is never carried out; publish it without retain");
        } else if (!acceptsCommands) {
            refuse(
                    request,
                    Health.Count.REFUSED,
                    Phrase.of("this drive does not accept commands; serve it with ", MqttOption.ALLOW_COMMANDS)
                            .in(spelling));
        } else if (seenIds.contains(id) && !request.isOnlyAStop()) {
            keepOnlyStop(
                    request,
                    Health.Count.DUPLICATE,
                    "a command with this id was already received; use a new id for each command, or no id");
        } else if (flooding && !request.isOnlyAStop()) {
            keepOnlyStop(
                    request,
                    Health.Count.FLOODED,
                    "more than " + MAX_PER_SECOND + " commands arrived within one second");
        } else if (mailbox.offer(request)) {
            // The id is stored only now, so that a command that found the queue full can be sent again with the same
            // id.
            remember(id);
        } else {
            refuse(
                    request,
                    Health.Count.FLOODED,
                    "too many commands are waiting"
                            + (request.stop() == Stop.NONE
                                    ? ""
                                    : ", and the last of them is this stop or a stronger one"));
        }
    }

    private void remember(String id) {
        if (!id.isEmpty() && seenIds.add(id) && seenIds.size() > REMEMBERED_IDS) {
            seenIds.remove(seenIds.iterator().next());
        }
    }

    private void keepOnlyStop(Request request, Health.Count count, String reason) {
        if (request.stop() != Stop.NONE && mailbox.offer(requests.reject(request, reason))) {
            health.count(count);
        } else {
            refuse(request, count, reason);
        }
    }

    private void refuse(Request request, Health.Count count, String reason) {
        health.count(count);
        refusals.refuse(request.tag(), reason);
    }
}
