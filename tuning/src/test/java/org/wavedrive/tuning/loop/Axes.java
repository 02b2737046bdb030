package org.wavedrive.tuning.loop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.Samples;

/** Ordinary axes on which a naive analysis is wrong. */
final class Axes {
    private Axes() {}

    static Drive read(String name, String... overrides) throws BadInputException {
        try (InputStream file = Axes.class.getResourceAsStream(name + ".toml")) {
            return Samples.drive(new String(file.readAllBytes(), UTF_8), overrides);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    /** Runs the hoist at a speed in rad/s, and returns how far the torque in its worm swings in the fourth second, in N m. */
    static double torqueSwing(Drive hoist, double speed) {
        Simulation simulation = new Simulation(hoist);
        simulation.command(Command.ENABLE, 1);
        simulation.advance(0.3);
        simulation.command(Command.VELOCITY, speed);
        simulation.advance(2.7);
        Tally torque = new Tally();
        for (long step = simulation.stepsIn(1); step > 0; step--) {
            simulation.step();
            torque.add(simulation.plant().effort(0));
        }
        return torque.range();
    }
}
