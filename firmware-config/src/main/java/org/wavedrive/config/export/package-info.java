/** A controller's configuration in the forms that firmware takes. docs/export.md specifies them. Any thread may use it. */
@NullMarked
package org.wavedrive.config.export;

import org.jspecify.annotations.NullMarked;
