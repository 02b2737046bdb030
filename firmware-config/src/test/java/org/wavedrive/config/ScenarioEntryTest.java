package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.sim.Waveform;

/** How the entries of a scenario file become actions. */
class ScenarioEntryTest {
    private static Scenario read(Drive drive, String entries) throws BadInputException {
        return ScenarioFile.read(Source.of("scenario", "duration = '0.4 s'\nat = [" + entries + "]"), drive, List.of());
    }

    private static List<Action> actions(String entry) throws BadInputException {
        return read(TestDrives.preset("stepping-positioner"), "{ time = '0 s', " + entry + " }").cues().stream()
                .map(Scenario.Cue::action)
                .toList();
    }

    private static Action order(Command command, double value, double speed) {
        return new Action.Order(command, new Waveform.Constant(value), speed);
    }

    @Test
    void settingsComeFirstThenFaultsThenCommandsInTheirFixedOrder() throws BadInputException {
        assertThat(
                        actions(
                                "move_by = '0.5 m', speed = '0.25 m/s', controlword = 0x1F, mode = 1, reset = true, fault = 'jam', set = { control.position_kp = '100 1/s' }"))
                .containsExactly(
                        new Action.Retune(Control.POSITION_KP, 100),
                        new Action.Inject(Defect.JAM.schema().empty()),
                        order(Command.RESET, 0, 0.25),
                        order(Command.MODE, 1, 0.25),
                        order(Command.CONTROLWORD, 0x1F, 0.25),
                        order(Command.MOVE_BY, 0.5, 0.25));
    }

    @Test
    void homingIsWrittenAsTrueOrAsAMethod() throws BadInputException {
        assertThat(actions("home = true")).containsExactly(order(Command.HOME, 0, 0));
        assertThat(actions("home = 37")).containsExactly(order(Command.HOME, 37, 0));
    }

    @Test
    void faultsAreReadWithTheirKeys() throws BadInputException {
        assertThat(actions(
                        "fault = [{ type = 'supply_sag', voltage = '8 V', duration = '0.2 s' }, { type = 'added_play', stage = 'screw', play = '0.5 m' },"
                                + " { type = 'stuck_switch', side = 'low', pressed = false }]"))
                .containsExactly(
                        new Action.Inject(Defect.SUPPLY_SAG
                                .schema()
                                .empty()
                                .with(Keys.VOLTAGE, 8.0)
                                .with(Keys.DURATION, 0.2)),
                        new Action.Inject(Defect.ADDED_PLAY
                                .schema()
                                .empty()
                                .with(Keys.STAGE, "screw")
                                .with(Keys.PLAY, 0.5)),
                        new Action.Inject(Defect.STUCK_SWITCH
                                .schema()
                                .empty()
                                .with(Keys.SIDE, "low")
                                .with(Keys.PRESSED, false)));
    }

    @Test
    void aStopOverridesTheRestOfItsEntryButNotTheNextEntry() throws BadInputException {
        Drive drive = TestDrives.axis();
        Scenario scenario = read(drive, """
                { time = '0 s', enable = false, velocity = '0.1 m/s' },
                { time = '0.1 s', enable = false },
                { time = '0.1 s', velocity = '0.1 m/s' },
                { time = '0.2 s', enable = true, move_to = '50 mm', quick_stop = true },
                """)
                .expecting(Expectation.at(0.1, "output.position", 0, 0))
                .expecting(Expectation.at(0.2, "output.velocity", 0.1, 1e-3));
        Run run = new Run(drive, scenario);
        Outcome outcome = run.run();

        assertThat(outcome.verdicts()).hasSize(2).allMatch(Verdict::passed);
        assertThat(run.signals()
                        .get("drive.state")
                        .labels()
                        .get(outcome.finalValues().get("drive.state").intValue()))
                .isEqualTo("quick_stop");
        assertThat(outcome.finalValues().get("drive.statusword").intValue() & 0x6F)
                .isEqualTo(0x07);
    }
}
