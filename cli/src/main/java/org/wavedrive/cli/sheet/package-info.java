/** The results of the offline commands as tables and plots, for the terminal, for JSON and for a page. */
@NullMarked
package org.wavedrive.cli.sheet;

import org.jspecify.annotations.NullMarked;
