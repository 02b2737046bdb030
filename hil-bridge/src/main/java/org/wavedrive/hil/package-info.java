/** Serves a drive in real time or in lockstep. Start at {@link org.wavedrive.hil.DriveServer}. */
@NullMarked
package org.wavedrive.hil;

import org.jspecify.annotations.NullMarked;
