/** What a session simulates, as parsed objects: the role, the drive, the scenario and the period. */
@NullMarked
package org.wavedrive.hil.setup;

import org.jspecify.annotations.NullMarked;
