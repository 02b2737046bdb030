/**
 * Reads files into validated parameters. Start at {@link org.wavedrive.config.DriveFile} and
 * {@link org.wavedrive.config.ScenarioFile}. Any thread may use these classes.
 */
@NullMarked
package org.wavedrive.config;

import org.jspecify.annotations.NullMarked;
