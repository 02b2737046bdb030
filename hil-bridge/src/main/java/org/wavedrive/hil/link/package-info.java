/**
 * The contract that every {@link org.wavedrive.hil.link.Transport} fulfils, and the parts that all transports share.
 */
@NullMarked
package org.wavedrive.hil.link;

import org.jspecify.annotations.NullMarked;
