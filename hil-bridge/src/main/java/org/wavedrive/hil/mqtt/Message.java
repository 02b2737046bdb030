package org.wavedrive.hil.mqtt;

import org.wavedrive.core.Internal;

/**
 * An MQTT message.
 *
 * @param topic the full topic
 * @param payload the text of the message
 * @param confirmed true for QoS 1, and false for QoS 0
 * @param retained whether the broker keeps the message for later subscribers
 */
@Internal
public record Message(String topic, String payload, boolean confirmed, boolean retained) {
    Message withConfirmation(boolean wanted) {
        return new Message(topic, payload, wanted, retained);
    }
}
