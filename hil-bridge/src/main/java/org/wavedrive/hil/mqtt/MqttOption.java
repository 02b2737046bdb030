package org.wavedrive.hil.mqtt;

import org.wavedrive.core.Internal;
import org.wavedrive.core.text.UserOption;

/** The options of the MQTT transport, as messages refer to them. */
@Internal
public enum MqttOption implements UserOption {
    /** The broker's address. */
    MQTT,
    MQTT_LOGIN,
    MQTT_CA,
    ID,
    ALLOW_COMMANDS
}
