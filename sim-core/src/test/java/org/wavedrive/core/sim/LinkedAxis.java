package org.wavedrive.core.sim;

import static org.wavedrive.core.Drives.servoAxis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Drive;

/** The servo axis with two serial clients and a broker, whose batches the test sends by hand. */
final class LinkedAxis {
    final Drive drive = servoAxis();
    final List<Event> events = new ArrayList<>();
    final ScenarioRunner runner = new ScenarioRunner(
            Scenario.lasting(10),
            new Simulation(drive),
            new Signals(drive),
            (time, what, subject) -> events.add(Event.of(time, what, subject)));
    final Sender master = runner.newSender(false);
    final Sender operator = runner.newSender(false);
    final Sender broker = runner.newSender(true);

    CommandBatch batch(Action... actions) {
        return new CommandBatch(Stream.of(actions)
                .map(action -> new PreparedAction(action, drive))
                .toList());
    }

    /** Sends one batch, and then lets one cycle of 10 ms pass. */
    Reply send(Sender sender, Action... actions) {
        Reply reply = runner.request(batch(actions), sender);
        advance(0.01);
        return reply;
    }

    /** Sends the same batch in five cycles, and returns the last reply. */
    Reply stream(Sender sender, Action... actions) {
        for (int cycle = 1; cycle < 5; cycle++) {
            send(sender, actions);
        }
        return send(sender, actions);
    }

    Reply send(PreparedAction prepared) {
        return runner.request(new CommandBatch(List.of(prepared)), master);
    }

    void advance(double time) {
        for (long step = simulation().stepsIn(time); step > 0; step--) {
            runner.step();
        }
    }

    Simulation simulation() {
        return runner.simulation();
    }

    State state() {
        return simulation().controller().state();
    }

    List<String> codes(Event.Kind kind) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(Event::code)
                .toList();
    }
}
