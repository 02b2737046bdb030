/** Frequency responses of a drive's loops, from a linear model and from a chirp, and gains that keep their margins. Offline. */
@Internal
@NullMarked
package org.wavedrive.tuning.loop;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
