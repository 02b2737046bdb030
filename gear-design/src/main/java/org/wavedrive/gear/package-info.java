/** Wave gears from duty to error harmonics, by the methods of docs/gear-methods.md. All is in SI units, and any thread may call. */
@NullMarked
package org.wavedrive.gear;

import org.jspecify.annotations.NullMarked;
