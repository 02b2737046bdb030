/**
 * The MQTT link. It speaks MQTT 5, because only that tells a subscriber that a message which arrives live was published
 * as retained, and such a command must not be carried out. docs/mqtt.md gives the topics.
 */
@Internal
@NullMarked
package org.wavedrive.hil.mqtt;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
