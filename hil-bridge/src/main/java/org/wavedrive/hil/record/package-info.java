/** Recording a served run, and running it again. docs/serve.md gives the format. */
@Internal
@NullMarked
package org.wavedrive.hil.record;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
