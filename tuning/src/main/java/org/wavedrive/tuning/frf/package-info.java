/** Measures a frequency response from a log, and fits its resonance and antiresonance into a drive. Offline. */
@Internal
@NullMarked
package org.wavedrive.tuning.frf;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
