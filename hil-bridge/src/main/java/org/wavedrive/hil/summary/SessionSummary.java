package org.wavedrive.hil.summary;

import java.util.List;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.setup.Role;

/**
 * How well the loop and the links performed in a session that has ended.
 *
 * @param role the part that wavedrive provided
 * @param period the period of the loop, in s
 * @param timing how well the loop kept its deadlines
 * @param links one entry for each link
 */
public record SessionSummary(Role role, double period, Timing timing, List<LinkSummary> links) {}
