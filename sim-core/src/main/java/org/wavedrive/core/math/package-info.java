/** Saturation and flushing of tiny values, which the plant and the controller share. */
@Internal
@NullMarked
package org.wavedrive.core.math;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
