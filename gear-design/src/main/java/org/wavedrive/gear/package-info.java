/**
 * Sizing, geometry and transmission error of strain wave (harmonic) gears, by the methods of docs/gear-methods.md. All
 * values are in SI units, and any thread may call these classes.
 */
@Internal
@NullMarked
package org.wavedrive.gear;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
