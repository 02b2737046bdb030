package org.wavedrive.dashboard.model;

import com.google.gson.JsonObject;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.dashboard.scope.Samples;

/** The connection to one drive: the source of its samples and events, and the destination of its commands. */
public interface Feed extends AutoCloseable {
    /** Receives the events, replies and messages that have arrived since the last poll. */
    interface Listener {
        void event(Event event);

        /** Receives the reply to a command. The remark is a note, the reason for a refusal, or empty. */
        void reply(long id, boolean accepted, String remark);

        void message(String text);
    }

    /** Returns a short description of where the drive runs, for the title bar. */
    String place();

    Drive drive();

    /** Returns the text of the drive file. */
    Source source();

    /** Returns the settings that the controller started with. */
    ControllerConfig config();

    /** Returns the most recent samples. */
    Samples samples();

    /**
     * Adds newly arrived samples to {@link #samples()}, and passes everything else to the listener. Returns whether at
     * least one sample arrived.
     */
    boolean poll(Listener listener);

    /** Sends a JSON command, whose reply will carry the given id. Returns whether the command could be sent. */
    boolean send(long id, JsonObject command);

    /** Returns whether the drive is simulated in this process without a rig, so that it can be slowed and paused. */
    default boolean isLocal() {
        return false;
    }

    /** Returns whether another process serves the drive. The user must then take control before sending commands. */
    default boolean isRemote() {
        return false;
    }

    /** Sets the speed of a local simulation as a fraction of real time. */
    default void setSpeed(double factor) {}

    /** Returns a word or two that say why the link is down, or an empty string if the link is up. */
    String linkProblem();

    /** Returns the number of damaged frames or messages that were skipped. */
    long errors();

    /** Returns the maximum recent lateness of the real-time loop, in s. */
    double lateness();

    @Override
    void close();
}
