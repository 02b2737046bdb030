/** What the serial and the MQTT link have in common: their failures, their counts, and the faults that can be injected. */
@Internal
@NullMarked
package org.wavedrive.hil.link;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
