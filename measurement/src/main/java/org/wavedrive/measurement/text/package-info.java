/** Text files as people save them: their encodings, misspelt names, and results that are written safely. */
@Internal
@NullMarked
package org.wavedrive.measurement.text;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
