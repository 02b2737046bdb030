/**
 * Support for text files: detecting encodings, suggesting corrections for misspelt names, and writing output files
 * safely.
 */
@Internal
@NullMarked
package org.wavedrive.measurement.text;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
