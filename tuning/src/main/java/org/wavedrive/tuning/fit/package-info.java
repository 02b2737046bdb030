/** Fits models to measurements: a rigid axis, a motor winding, and error harmonics. Nothing here runs in real time. */
@NullMarked
package org.wavedrive.tuning.fit;

import org.jspecify.annotations.NullMarked;
