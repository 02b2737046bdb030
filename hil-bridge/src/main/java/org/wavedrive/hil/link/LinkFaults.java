package org.wavedrive.hil.link;

import org.wavedrive.core.Internal;

/**
 * The faults to inject into a link, in each direction.
 *
 * @param delay the delay of every frame or message, in s
 * @param loss the fraction of the frames or messages that is dropped
 * @param corruption the fraction of the bytes on a serial line in which one bit is flipped
 */
@Internal
public record LinkFaults(double delay, double loss, double corruption) {
    public static final LinkFaults NONE = new LinkFaults(0, 0, 0);
}
