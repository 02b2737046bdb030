/** Positioning accuracy and repeatability by ISO 230-2, simulated or measured. Offline. */
@NullMarked
package org.wavedrive.tuning.accuracy;

import org.jspecify.annotations.NullMarked;
