/** The serial link, in its text and its binary format. docs/serial.md specifies both. */
@Internal
@NullMarked
package org.wavedrive.hil.serial;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
