/** Quantities as people write them, to SI and back. Any thread may use it. */
@NullMarked
package org.wavedrive.config.unit;

import org.jspecify.annotations.NullMarked;
