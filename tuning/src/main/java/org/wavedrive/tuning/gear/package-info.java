/**
 * The analyses of a strain wave gear: design, transmission error from part tolerances, and transmission error and tip
 * interference of the elastic mesh. Each takes the values of a gear file and gives an immutable result in SI units. They
 * run offline, and any thread may call them.
 */
@Internal
@NullMarked
package org.wavedrive.tuning.gear;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
