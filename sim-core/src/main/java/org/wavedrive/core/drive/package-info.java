/**
 * What a drive is made of: the keys of each part, the validated {@link org.wavedrive.core.drive.Drive}, and the figures
 * that follow from it without simulating. Everything here is immutable, so any thread may use it.
 */
@NullMarked
package org.wavedrive.core.drive;

import org.jspecify.annotations.NullMarked;
