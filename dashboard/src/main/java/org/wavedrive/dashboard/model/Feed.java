package org.wavedrive.dashboard.model;

import com.google.gson.JsonObject;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.dashboard.scope.Samples;

/** A drive that the dashboard is connected to. */
public interface Feed extends AutoCloseable {
    /** Hears what has come since the last poll. */
    interface Listener {
        void event(Event event);

        /** Hears the answer to a command, with a remark or the reason for a refusal. */
        void reply(long id, boolean accepted, String remark);

        void message(String text);
    }

    /** Returns where it is, in a few words. */
    String place();

    Drive drive();

    /** Returns the text of its drive file. */
    Source source();

    /** Returns the settings that its controller started with. */
    ControllerConfig config();

    /** Returns its recent samples. */
    Samples samples();

    /** Moves what has come into {@link #samples()} and to a listener, and returns whether there was a sample. */
    boolean poll(Listener listener);

    /** Sends a JSON command with an id, and returns whether it went. */
    boolean send(long id, JsonObject command);

    /** Returns whether it is simulated in this program, with no rig, so that it may be slowed and paused. */
    default boolean isLocal() {
        return false;
    }

    /** Returns whether it is another program's, so that the user must take control before commanding it. */
    default boolean isRemote() {
        return false;
    }

    /** Slows a local simulation to a share of real time. */
    default void setSpeed(double share) {}

    /** Returns what is wrong with its link, or empty text. */
    String trouble();

    /** Returns the number of damaged frames or messages that were skipped. */
    long errors();

    /** Returns the loop's worst lateness of late, in s. */
    double lateness();

    @Override
    void close();
}
