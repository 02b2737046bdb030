package org.wavedrive.core.drive;

import org.wavedrive.core.Internal;

/**
 * The rated operating point of a gear, and its life there.
 *
 * @param torque the rated output torque in N m
 * @param speed the rated input speed in rad/s
 * @param life the life at that torque and speed, in s
 */
@Internal
public record GearRating(double torque, double speed, double life) {}
