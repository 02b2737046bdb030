/** Converts quantities with units to SI values and back. Any thread may use these classes. */
@Internal
@NullMarked
package org.wavedrive.measurement.unit;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
