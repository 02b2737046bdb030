/**
 * Files to validated parameters. Start at {@link org.wavedrive.config.DriveFile} and
 * {@link org.wavedrive.config.ScenarioFile}. Nothing here keeps state between calls, so any thread may use it.
 */
@NullMarked
package org.wavedrive.config;

import org.jspecify.annotations.NullMarked;
