/** Recording a served run, and running it again. docs/serve.md gives the format. */
@NullMarked
package org.wavedrive.hil.record;

import org.jspecify.annotations.NullMarked;
