/** What the analyses share: their options, their progress, and the drives that they experiment on. */
@Internal
@NullMarked
package org.wavedrive.tuning;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
