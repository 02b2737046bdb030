package org.wavedrive.dashboard.model;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.core.text.UserOption;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.mqtt.MqttOption;
import org.wavedrive.hil.serial.SerialOption;
import org.wavedrive.hil.setup.ServeOption;

/** Writes the options that other modules' messages refer to in the words of the dashboard's fields. */
public final class FieldNames {
    private static final Map<UserOption, String> NAMES = Map.of(
            SerialOption.SERIAL, "the port",
            SerialOption.SERIAL_FORMAT, "the format",
            SerialOption.BAUD, "the baud rate",
            SerialOption.SEND, "the list of signals",
            ServeOption.ROLE, "the role",
            ServeOption.PERIOD, "the period",
            MqttOption.MQTT, "the broker address",
            MqttOption.MQTT_LOGIN, "a login file",
            MqttOption.MQTT_CA, "the trusted certificates");

    /** An option that the dashboard has no words for is written as a key. */
    public static final OptionSpelling SPELLING = (option, value) -> Optional.ofNullable(NAMES.get(option))
            .map(name -> name + value.map(text -> " " + text).orElse(""))
            .orElseGet(() -> OptionSpelling.PLAIN.spell(option, value));

    private FieldNames() {}

    /** Returns the message of a failure, with its options written as fields. */
    public static String messageOf(Exception failure) {
        if (failure instanceof BadInputException bad) {
            return bad.mistakes(SPELLING).stream().map(Mistake::toString).collect(Collectors.joining("\n"));
        }
        return failure instanceof LinkException link
                ? link.phrase().in(SPELLING)
                : String.valueOf(failure.getMessage());
    }
}
