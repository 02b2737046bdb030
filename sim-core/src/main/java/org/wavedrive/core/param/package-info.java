/**
 * Declarations of parameters, and immutable sets of their values.
 *
 * <p>A parameter is declared once, as a {@link org.wavedrive.core.param.Key}. File reading, validation, overrides,
 * the reference page and the export all work from that declaration. Everything here is immutable, so any thread may
 * use it.
 */
@NullMarked
package org.wavedrive.core.param;

import org.jspecify.annotations.NullMarked;
