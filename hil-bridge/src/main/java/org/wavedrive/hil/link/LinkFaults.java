package org.wavedrive.hil.link;

import org.wavedrive.core.Internal;

/**
 * Faults to inject into a link, in each direction.
 *
 * @param delay added to every frame or message, in s
 * @param loss the share of them that is dropped
 * @param corruption the share of the bytes on a serial line that get a bit flipped
 */
@Internal
public record LinkFaults(double delay, double loss, double corruption) {
    public static final LinkFaults NONE = new LinkFaults(0, 0, 0);
}
