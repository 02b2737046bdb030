package org.wavedrive.hil.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.hil.ServeResult;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.loop.Loop;
import org.wavedrive.hil.loop.Mailbox;
import org.wavedrive.hil.loop.PeerPolicy;
import org.wavedrive.hil.loop.PeerWatch;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.summary.SummaryJson;
import org.wavedrive.hil.summary.SummaryText;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.Rig;
import org.wavedrive.hil.testing.ServingTestCase;
import org.wavedrive.hil.testing.TextPeer;

class ReplayTest extends ServingTestCase {
    private ServeResult recordAPlant() throws Exception {
        Files.writeString(folder.resolve("u.csv"), "t,u [V]\n0,0\n0.1,20\n");
        Source scenario = scenario(
                "duration = '0.3 s'\nat = [{ time = '0 s', voltage = { file = 'u.csv' } }, { time = '0.2 s', fault = 'open_winding' }]\nexpect = [{ signal = 'motor.current', from = '0.21 s', equals = '0 A' }]");
        ServeResult result = record(
                        positioner().scenario(scenario).role(Role.PLANT), "rec", 7, "motor.voltage", "motor.current")
                .finish();
        assertPassed(result);
        return result;
    }

    private ReplayResult replayWith(String file, String text) throws IOException, BadInputException {
        Files.writeString(folder.resolve("rec").resolve(file), text);
        return replay("rec", Writer.nullWriter());
    }

    private void assertUnreadable(String recording, String message) {
        assertThatThrownBy(() -> replayWith(Recorder.RECORDING, recording))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRecordingHoldsAllThatItWasMadeFrom() throws Exception {
        ServeResult recorded = recordAPlant();
        Files.delete(folder.resolve("u.csv"));
        Files.delete(folder.resolve("s.toml"));

        ReplayResult replayed = assertReplays("rec");
        assertThat(replayed.outcome().passed()).isTrue();
        assertThat(replayed.failures()).isEmpty();
        assertThat(replayed.complete()).isTrue();
        assertThat(replayed.outcome().finalValues())
                .isEqualTo(recorded.outcome().finalValues());
    }

    @Test
    void aChangedTraceADamagedLineAndALaterFormatAreEachFound() throws Exception {
        recordAPlant();
        String trace = Rig.text(folder.resolve("rec/trace.csv"));
        String good = Rig.text(folder.resolve("rec/recording.jsonl"));

        ReplayResult changed = replayWith(Recorder.TRACE, trace.replace("\n0.14,20,", "\n0.14,20.000000000000004,"));
        assertThat(changed.identical()).isFalse();
        assertThat(changed.comparison().first()).contains("At 0.14 s");
        assertThat(changed.comparison().largest()).singleElement().satisfies(difference -> {
            assertThat(difference.signal().name()).isEqualTo("motor.voltage");
            assertThat(difference.size()).isEqualTo(Math.ulp(20.0));
        });
        assertThat(String.join("\n", SummaryText.of(changed)))
                .contains("FAIL", "the files were edited", "motor.voltage differs by up to");
        assertThat(SummaryJson.of(changed).toString())
                .contains("\"identical\":false", "\"signal\":\"motor.voltage\"", "\"time\":0.14");

        assertUnreadable(
                good.replace("{\"tick\"", "{tick\"\""), "recording.jsonl:2: this line of the recording is damaged");
        assertUnreadable(
                good.replace("\"period\":0.001", "\"period\":\"n/a\""),
                "recording.jsonl:1: this line of the recording is damaged");
        assertUnreadable(good.replace("\"role\":\"plant\",", ""), "first line is incomplete or damaged");
        assertUnreadable(
                good.replace("{\"tick\"", "{\"tick\":0,\"line\":\"volts=1\"}\n{\"tick\""), "'volts' is not known");
        assertUnreadable(good.replace("{\"format\":1", "{\"format\":2"), "needs a later wavedrive");
        ReplayResult withBlankLines = replayWith(Recorder.RECORDING, good.replace("\n", "\n \n"));
        assertThat(withBlankLines.comparison().first()).contains("At 0.14 s");
        assertThat(withBlankLines.complete()).isTrue();
        assertThatThrownBy(() -> new Replay(folder)).isInstanceOf(BadInputException.class);

        assertThat(replayWith(Recorder.TRACE, "x" + trace).comparison().first()).contains("header");
        assertThat(replayWith(Recorder.TRACE, trace + "1,0,0\n").comparison().first())
                .contains("after the end");
    }

    @Test
    void aRecordingCutByKillReplaysToItsLastWholeRow() throws Exception {
        rig.cable();
        ChildProcess server = rig.serveInNewProcess(
                "stepping-positioner", "text=./a", "set=sensors.encoder_noise=1mrad", "record=rec");
        Path trace = folder.resolve("rec/trace.csv");
        try (TextPeer peer = peer()) {
            for (int i = 0; i < 100 || Files.size(trace) < 300_000; i++) {
                peer.ask("reset=1 velocity=" + 3e-4 * Math.sin(i / 100.0));
            }
            server.kill();
        }
        StringWriter newTrace = new StringWriter();
        ReplayResult replayed = replay("rec", newTrace);
        assertThat(replayed.identical()).as(replayed.comparison().first()).isTrue();
        assertThat(replayed.failures()).isEmpty();
        assertThat(replayed.complete()).isFalse();
        String recorded = Rig.text(trace);
        assertThat(newTrace.toString()).isEqualTo(recorded.substring(0, recorded.lastIndexOf('\n') + 1));
    }

    /** A queue of 8 samples stands in for a disk that stalls: it holds time 0 and ticks 1 to 7. */
    @Test
    void aRecordingThatLostSamplesReplaysUpToTheGap() throws Exception {
        Server server = new Server(positioner());
        Engine engine = server.engine();
        Mailbox samples = new Mailbox(engine, Mailbox.Kind.RECORDER, 1, 8);
        try (Recorder recorder = new Recorder(
                folder.resolve("rec"), server.input(), engine, engine.signals().all(), 1)) {
            for (int ticks : List.of(20, 25)) {
                new Loop(
                                engine,
                                List.of(samples),
                                ticks,
                                false,
                                new PeerWatch(engine, PeerPolicy.NONE, List.of(), false))
                        .run();
                samples.drain(
                        sample -> {
                            try {
                                recorder.accept(sample);
                            } catch (IOException failure) {
                                throw new UncheckedIOException(failure);
                            }
                        },
                        8);
            }
            assertThat(recorder.hasOverflowed()).isTrue();
        }
        ReplayResult replayed = replay("rec", Writer.nullWriter());
        assertThat(List.of(replayed.identical(), replayed.complete())).containsExactly(true, false);
        assertThat(SummaryText.of(replayed).get(0)).contains("All 8 recorded rows", "was cut at 0.007 s");
    }
}
