/** Precomputed curves that the plant and the controller use in place of {@code sin}. */
@Internal
@NullMarked
package org.wavedrive.core.table;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
