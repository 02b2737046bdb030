/** The serial transport, with its text format and its binary format. docs/serial.md specifies both. */
@NullMarked
package org.wavedrive.hil.serial;

import org.jspecify.annotations.NullMarked;
