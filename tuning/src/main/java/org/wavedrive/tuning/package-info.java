/** What the methods of tuning share. */
@Internal
@NullMarked
package org.wavedrive.tuning;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
