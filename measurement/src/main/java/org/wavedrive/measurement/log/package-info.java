/** Measurement files of any format, read as typed columns, and the trace files that wavedrive writes. */
@Internal
@NullMarked
package org.wavedrive.measurement.log;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
