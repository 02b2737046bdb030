/** Fits a stage's stiffness, backlash and hysteresis to a measured loop of torque and twist. Nothing here runs in real time. */
@NullMarked
package org.wavedrive.tuning.stiffness;

import org.jspecify.annotations.NullMarked;
