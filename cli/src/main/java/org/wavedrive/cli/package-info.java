/** The {@code wavedrive} command. It parses options and presents results, and leaves the work to the other modules. */
@Internal
@NullMarked
package org.wavedrive.cli;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
