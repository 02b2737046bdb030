/** Quantities as people write them, to SI and back. Any thread may use it. */
@Internal
@NullMarked
package org.wavedrive.measurement.unit;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
