/** How well the loop and the links performed in a session: as data, as text and as JSON. */
@Internal
@NullMarked
package org.wavedrive.hil.summary;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
