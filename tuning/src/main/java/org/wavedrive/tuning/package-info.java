/** What the methods of tuning share. */
@NullMarked
package org.wavedrive.tuning;

import org.jspecify.annotations.NullMarked;
