package org.wavedrive.hil.mqtt;

import org.wavedrive.core.Internal;

/**
 * An MQTT message.
 *
 * @param topic its full topic
 * @param payload its text
 * @param confirmed whether it goes at QoS 1, and not 0
 * @param retained whether the broker keeps it for later subscribers
 */
@Internal
public record Message(String topic, String payload, boolean confirmed, boolean retained) {
    Message withConfirmation(boolean wanted) {
        return new Message(topic, payload, wanted, retained);
    }
}
