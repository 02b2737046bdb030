/** Wave gears from duty to error harmonics, by the methods of docs/gear-methods.md. All is in SI units, and any thread may call. */
@Internal
@NullMarked
package org.wavedrive.gear;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
