package org.wavedrive.hil.mqtt;

/**
 * How a drive shows itself on a broker.
 *
 * @param broker where
 * @param topics under which
 * @param allowCommands whether commands are carried out
 * @param rate of telemetry, in Hz
 */
public record MqttOptions(Broker broker, Topics topics, boolean allowCommands, double rate) {}
