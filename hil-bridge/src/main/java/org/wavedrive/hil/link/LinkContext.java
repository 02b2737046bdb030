package org.wavedrive.hil.link;

import java.util.function.Consumer;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.OptionSpelling;
import org.wavedrive.hil.input.ParsedSetup;
import org.wavedrive.hil.loop.Engine;

/**
 * What a session gives to each {@link Transport} that it opens.
 *
 * @param engine the engine. Once the loop runs, a link may use only its immutable parts: the setup, the signals and the
 *     request parser.
 * @param input the text of the drive, for a link that describes the drive to remote clients
 * @param faults the faults that the link must inject, through one {@link Impairment} for each direction
 * @param spelling writes an option's name as the user's program does, for messages and replies
 * @param messages takes messages for the user, from any thread but the loop's
 */
@Internal
public record LinkContext(
        Engine engine, ParsedSetup input, LinkFaults faults, OptionSpelling spelling, Consumer<String> messages) {}
