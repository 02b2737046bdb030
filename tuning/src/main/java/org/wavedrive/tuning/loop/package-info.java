/** The frequency responses and margins of a drive's loops, and the search for its gains. Nothing here runs in real time. */
@NullMarked
package org.wavedrive.tuning.loop;

import org.jspecify.annotations.NullMarked;
