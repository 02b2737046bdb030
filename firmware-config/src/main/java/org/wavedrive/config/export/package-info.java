/**
 * Exports a controller's configuration for firmware. docs/export.md specifies the formats. Any thread may use these
 * classes.
 */
@NullMarked
package org.wavedrive.config.export;

import org.jspecify.annotations.NullMarked;
