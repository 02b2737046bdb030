/** Records a session, and replays it. docs/serve.md specifies the format. */
@Internal
@NullMarked
package org.wavedrive.hil.record;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
