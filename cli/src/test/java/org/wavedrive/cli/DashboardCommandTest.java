package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.hil.testing.ChildProcess;
import org.wavedrive.hil.testing.RigTestCase;

/** How {@code wavedrive dashboard} starts and ends. The module dashboard tests the window itself. */
class DashboardCommandTest extends RigTestCase {
    @Test
    void theCommandOpensItsWindowAndEndsCleanly() throws Exception {
        assumeTrue(
                System.getenv("WAVEDRIVE_TEST_DISPLAY") != null || System.getenv("CI") != null,
                "the window needs a display; scripts/test provides one");
        ProcessBuilder command = Cli.forked("-XX:+UseSerialGC", "dashboard");
        command.environment().put("XDG_CONFIG_HOME", folder.toString());
        ChildProcess dashboard = rig.start(command);
        Cli.program("xwininfo");
        rig.run(
                "sh",
                "-c",
                "until xwininfo -name 'Stepping positioner - wavedrive' | grep IsViewable; do sleep 0.2; done");
        Cli ended = ServeProcess.stop(dashboard);
        assertThat(ended.err()).isEmpty();
        assertThat(ended.status()).isZero();
        assertThat(folder.resolve("wavedrive/dashboard.properties")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/no/display"})
    void withoutADisplayItSaysSo(String display) throws Exception {
        ProcessBuilder command = Cli.forked("-XX:+UseSerialGC", "dashboard");
        command.environment().put("DISPLAY", display);
        Cli result = Cli.execute(command);
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("display").doesNotContain("\tat ");
    }
}
