package org.wavedrive.hil.serial;

import org.wavedrive.hil.loop.Sample;

/** One format's side of the conversation. Its link calls it from one thread at a time. */
interface Protocol {
    byte delimiter();

    /** Returns the most bytes in a frame that comes in. */
    int longest();

    /** Returns the most bytes that go out in a period. */
    int bytesPerPeriod();

    /** Takes a frame without its delimiter. */
    void received(byte[] frame);

    /** Takes the start of a frame that was too long. */
    void tooLong(byte[] start);

    /** Takes a sample from the loop, and sends what it calls for. */
    void sample(Sample sample);

    /** Starts or restarts the conversation, if that is this side's job. It is called while nothing comes in. */
    void prompt();

    /** Sends a command of zero, if this side gives commands. */
    void farewell();

    /** Forgets the peer, after the port was opened again. */
    void reset();
}
