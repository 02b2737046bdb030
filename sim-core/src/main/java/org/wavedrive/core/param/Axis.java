package org.wavedrive.core.param;

/** Whether a part turns or slides. It decides the units of position, effort and what derives from them. */
public enum Axis {
    /** Radians and newton metres. */
    ROTARY,
    /** Metres and newtons. */
    LINEAR
}
