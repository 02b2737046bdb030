/**
 * The MQTT transport. docs/mqtt.md specifies the topics. It needs MQTT 5, because only that version tells a subscriber
 * that a live message was published as retained. Such a command must not be carried out.
 */
@NullMarked
package org.wavedrive.hil.mqtt;

import org.jspecify.annotations.NullMarked;
