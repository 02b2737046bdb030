/** Fits models to measurements: a rigid axis, a winding, and error harmonics. Offline; any one thread may use an object. */
@Internal
@NullMarked
package org.wavedrive.tuning.fit;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
