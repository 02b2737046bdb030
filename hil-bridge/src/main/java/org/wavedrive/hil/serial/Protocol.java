package org.wavedrive.hil.serial;

import org.wavedrive.hil.loop.Sample;

/** One frame format of the serial link. The link calls it from one thread at a time. */
interface Protocol {
    byte delimiter();

    /** Returns the maximum length of a received frame, in bytes. */
    int maxFrameLength();

    /** Returns the maximum number of bytes that are sent in one period. */
    int bytesPerPeriod();

    /** Handles a received frame, which is given without its delimiter. */
    void received(byte[] frame);

    /** Handles the start of a frame that was too long. */
    void tooLong(byte[] start);

    /** Handles a sample from the loop, and sends the frame that it requires, if any. */
    void sample(Sample sample);

    /**
     * Starts or restarts the exchange, if this side is the one that initiates it. It is called while nothing is
     * received.
     */
    void initiate();

    /** Sends a command of zero before the port closes, if this side sends commands. */
    void sendFinalCommand();

    /** Forgets the peer, after the port has been reopened. */
    void reset();
}
