/** Arithmetic that the plant and the controller share: saturation, and precomputed curves in place of {@code sin}. */
@NullMarked
package org.wavedrive.core.table;

import org.jspecify.annotations.NullMarked;
