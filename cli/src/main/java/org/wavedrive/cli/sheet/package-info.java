/** The results of the offline commands as tables and plots, for the terminal, for JSON and for a page. */
@Internal
@NullMarked
package org.wavedrive.cli.sheet;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
