/** Numbers and names as they are written in messages. */
@Internal
@NullMarked
package org.wavedrive.core.text;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
