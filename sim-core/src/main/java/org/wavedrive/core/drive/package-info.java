/**
 * The description of a drive: the keys of each part, the validated {@link org.wavedrive.core.drive.Drive}, and the
 * figures that follow from it without simulating. Everything here is immutable, so any thread may use it.
 *
 * <p>{@code MotorType} and {@code StageType} list the types of motors and stages, and are where a new type is added.
 */
@NullMarked
package org.wavedrive.core.drive;

import org.jspecify.annotations.NullMarked;
