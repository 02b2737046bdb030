/** Parses the text of the drive and scenario files, and keeps that text for recordings and remote clients. */
@Internal
@NullMarked
package org.wavedrive.hil.input;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
