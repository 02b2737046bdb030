/** Positioning accuracy and repeatability by ISO 230-2, simulated or measured. Offline. */
@Internal
@NullMarked
package org.wavedrive.tuning.accuracy;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
