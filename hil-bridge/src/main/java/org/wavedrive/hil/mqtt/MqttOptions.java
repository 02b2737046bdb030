package org.wavedrive.hil.mqtt;

import java.util.Optional;
import org.wavedrive.core.Internal;

/**
 * The options of the MQTT transport.
 *
 * @param broker the broker's address and credentials
 * @param topics the drive's topics; if empty, they are derived from the drive's name
 * @param allowCommands whether the drive carries out the commands that it receives
 * @param rate the telemetry rate, in Hz
 */
@Internal
public record MqttOptions(Broker broker, Optional<Topics> topics, boolean allowCommands, double rate) {}
