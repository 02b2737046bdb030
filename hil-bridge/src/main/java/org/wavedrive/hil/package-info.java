/** A drive served in real time over serial and MQTT. Start at {@link org.wavedrive.hil.Server}. */
@Internal
@NullMarked
package org.wavedrive.hil;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
