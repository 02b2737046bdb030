package org.wavedrive.dashboard.model;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Notice;
import org.wavedrive.core.text.Words;

/** An abnormal condition that the operator should acknowledge, with its cause and advice on what to do. */
public final class Alarm {
    private static final Map<Event.Kind, String> ADVICE = Map.of(
            Event.Kind.ALARM,
            "Check the rig for wear, loss of lubricant or a changed load.",
            Event.Kind.WARNING,
            "The drive keeps running. Remove the cause of the warning.",
            Event.Kind.FAULT,
            "Find the cause before you move the axis again.");

    private static final String INTERFERENCE_ADVICE = "Reduce the load or the acceleration, and have the gear checked.";

    private final double time;
    private final String cause;
    private final String advice;
    boolean acknowledged;

    Alarm(double time, String cause, String advice) {
        this.time = time;
        this.cause = cause;
        this.advice = advice;
    }

    /** Returns the alarm for an event, or empty if this kind of event does not raise an alarm. */
    static Optional<Alarm> of(Event event) {
        // The code does not identify a controller fault, because the open-loop watchdog notice has the same code.
        Optional<Fault> fault = Stream.of(Fault.values())
                .filter(each ->
                        event.message().equals(Event.of(event.time(), each, "").message()))
                .findFirst();
        return Optional.ofNullable(ADVICE.get(event.kind()))
                .map(advice -> event.code().equals(Words.of(Notice.INTERFERENCE)) ? INTERFERENCE_ADVICE : advice)
                .map(advice -> new Alarm(
                        event.time(),
                        fault.map(Fault::cause).orElse(event.message()),
                        fault.map(Fault::advice).orElse(advice)));
    }

    /** Returns the time of the alarm on the drive's clock, in s. */
    public double time() {
        return time;
    }

    public String cause() {
        return cause;
    }

    public String advice() {
        return advice;
    }

    public boolean isAcknowledged() {
        return acknowledged;
    }
}
