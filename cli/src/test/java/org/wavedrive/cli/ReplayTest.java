package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReplayTest extends RigTestCase {
    private Path record() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "t,u [V]\n0,0\n0.1,20\n");
        Files.writeString(
                folder.resolve("s.toml"),
                "duration = '0.3 s'\nat = [{ time = '0 s', voltage = { file = 'u.csv' } }, { time = '0.2 s', fault = 'open_winding' }]\nexpect = [{ signal = 'motor.current', from = '0.21 s', equals = '0 A' }]");
        assertThat(rig.serve("stepping-positioner s.toml --role plant --out rec --sample 7ms")
                        .finish()
                        .json()
                        .get("passed")
                        .getAsBoolean())
                .isTrue();
        return folder.resolve("rec");
    }

    @Test
    void aRecordingHoldsAllThatItWasMadeFrom() throws IOException {
        Path recording = record();
        Files.delete(folder.resolve("u.csv"));
        Files.delete(folder.resolve("s.toml"));
        assertReplays("rec");
        Cli replay = Cli.run("replay", recording, "--json");
        assertThat(replay.status()).isZero();
        assertThat(replay.json().get("complete").getAsBoolean()).isTrue();
        assertThat(replay.json().get("final"))
                .isEqualTo(JsonParser.parseString(Rig.text(recording.resolve("summary.json")))
                        .getAsJsonObject()
                        .get("final"));
    }

    @Test
    void aChangedTraceADamagedLineAndALaterFormatAreEachFound() throws IOException {
        Path recording = record();
        Path trace = recording.resolve("trace.csv");
        Path requests = recording.resolve("recording.jsonl");
        String good = Rig.text(requests);
        Files.writeString(trace, Rig.text(trace).replace("\n0.14,20,", "\n0.14,20.000000000000004,"));
        Cli changed = Cli.run("replay", recording);
        assertThat(changed.status()).isEqualTo(1);
        assertThat(changed.out()).contains("At 0.14 s");
        Files.writeString(requests, good.replace("{\"tick\"", "{tick\"\""));
        assertThat(Cli.run("replay", recording).err())
                .contains("recording.jsonl:2: this line of the recording is damaged");
        Files.writeString(requests, good.replace("\"period\":0.001", "\"period\":\"n/a\""));
        assertThat(Cli.run("replay", recording).err())
                .contains("recording.jsonl:1: this line of the recording is damaged");
        Files.writeString(requests, good.replace("\n", "\n \n"));
        assertThat(Cli.run("replay", recording).out()).contains("At 0.14 s").doesNotContain("was cut");
        Files.writeString(requests, good.replace("{\"format\":1", "{\"format\":2"));
        assertThat(Cli.run("replay", recording).err()).contains("needs a later wavedrive");
        assertThat(Cli.run("replay", folder).status()).isEqualTo(2);
    }

    @Test
    void aRecordingCutByKillReplaysToItsLastWholeRow() throws IOException {
        rig.cable();
        Rig.Running server = rig.serve(
                "stepping-positioner --serial ./a --serial-format text --set sensors.encoder_noise=1mrad --out rec");
        Path trace = folder.resolve("rec/trace.csv");
        try (TextPeer peer = new TextPeer(folder.resolve("b"))) {
            for (int i = 0; Files.size(trace) < 300_000; i++) {
                peer.ask("reset=1 velocity=" + 3e-4 * Math.sin(i / 100.0));
            }
            server.kill();
        }
        Cli replay = Cli.run("replay", folder.resolve("rec"), "--out", folder.resolve("again"), "--json");
        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(replay.json().get("complete").getAsBoolean()).isFalse();
        String recorded = Rig.text(trace);
        assertThat(Rig.text(folder.resolve("again/trace.csv")))
                .isEqualTo(recorded.substring(0, recorded.lastIndexOf('\n') + 1));
    }
}
