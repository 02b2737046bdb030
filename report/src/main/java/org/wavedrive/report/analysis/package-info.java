/** The results of the analyses as tables and plots, for the terminal, for JSON and for a page. */
@Internal
@NullMarked
package org.wavedrive.report.analysis;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
