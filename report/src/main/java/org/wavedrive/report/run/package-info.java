/** The reports of a simulated, served or replayed run. */
@Internal
@NullMarked
package org.wavedrive.report.run;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
