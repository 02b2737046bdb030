package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.scenario.TrialMove;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

/**
 * The moves on which gains are compared: the drive's {@link TrialMove} out and back, and then a short and slow move out and back.
 *
 * @param moves relative moves
 * @param longest a time in s within which each move ends
 * @param rest the time in s after each move
 */
record MovePlan(List<Action.Order> moves, double longest, double rest) {
    /** The short move's distance as a fraction of the long one's, and its speed as a fraction of the limit. */
    private static final double SHORT = 0.03;

    private static final double MIN_REST = 0.3;
    private static final double MAX_REST = 5;

    /** Plans the moves for a drive with the gains that it was given. */
    static MovePlan of(Drive drive) {
        ControllerConfig config = ControllerConfig.of(drive);
        double start = Initial.positionOf(drive);
        Scenario trial;
        try {
            trial = ScenarioFile.read(TrialMove.of(config, start), drive, List.of());
        } catch (BadInputException impossible) {
            throw new IllegalStateException("the built-in trial move is not valid", impossible);
        }
        Action.Order out = (Action.Order) trial.cues().get(0).action();
        double size = out.value().at(0);
        boolean steps = out.command() == Command.STEPS;
        Command command = steps ? Command.STEPS : Command.MOVE_BY;
        double slow = SHORT * config.get(Drive.CONTROL).get(Control.MAX_VELOCITY);
        List<Action.Order> moves = (steps ? DoubleStream.of(1, -1) : DoubleStream.of(1, -1, SHORT, -SHORT))
                .mapToObj(share ->
                        new Action.Order(command, new Waveform.Constant(share * size), Math.abs(share) < 1 ? slow : 0))
                .toList();
        return new MovePlan(moves, trial.duration(), restFor(config));
    }

    /** Returns the time in s that a controller gets to settle: ten time constants of its position loop. */
    static double restFor(ControllerConfig config) {
        return Math.max(
                MIN_REST,
                Math.min(MAX_REST, 0.1 + 10 / config.get(Drive.CONTROL).get(Control.POSITION_KP)));
    }
}
