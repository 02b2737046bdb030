/** Converts TOML text to sections of typed keys and back. Every value keeps its line number, for messages. */
@Internal
@NullMarked
package org.wavedrive.config.toml;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
