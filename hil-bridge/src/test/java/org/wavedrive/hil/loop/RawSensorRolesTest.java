package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.State;
import org.wavedrive.hil.setup.Role;

/** Firmware and rigs that have only a counter, an index, Hall sensors and switches. */
class RawSensorRolesTest {
    private static final double COUNT = 0.01 / 4096;

    /** A rig with an 8-bit counter, which wraps every 0.625 mm. Its index pulses are at 5 mm plus whole leads. */
    private static LockstepAxis rig() {
        LockstepAxis axis = new LockstepAxis(
                Role.CONTROLLER,
                Axes.DC,
                1e-3,
                "sensors.counter_bits=8",
                "sensors.index=true",
                "sensors.home_switch=8 mm",
                "homing.position=0 mm");
        axis.cable = frame -> frame.replaceAll(" sensor.(index_)?angle=\\S+", "");
        return axis.repeat("", 2);
    }

    @Test
    void theControllerHomesOnTheIndexOfARigThatSendsOnlyCounts() {
        LockstepAxis axis = rig();
        assertThat(axis.line("home=3").isAccepted()).isTrue();
        axis.repeat("", 2500);
        assertThat(axis.bit(12)).isTrue();
        assertThat(axis.read("output.position") - axis.read("control.position")).isCloseTo(0.005, within(COUNT));
    }

    /** In 20 ms at 0.05 m/s the counter wraps 1.6 times. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, -0.05})
    void lostFramesLoseNoWrap(double velocity) {
        LockstepAxis axis = rig().repeat("velocity=" + velocity, 400);
        for (int i = 0; i < 20; i++) {
            axis.plant.tick();
        }
        axis.repeat("velocity=" + velocity, 50);
        assertThat(axis.state()).isEqualTo(State.ENABLED);
        double periodOfTravel = velocity * 1e-3;
        assertThat(axis.read("control.position") + periodOfTravel)
                .isCloseTo(axis.read("output.position"), within(1e-4));
    }

    @Test
    void aFrameWithNeitherAngleNorCountsIsRefused() {
        assertThat(rig().engine.requests().line("sensor.current=0").remark())
                .contains("sensor.counts may replace sensor.angle");
    }

    /**
     * The firmware drives current into one phase and out of another, as the documented table says. Six-step commutation
     * gives a mean q-axis voltage of 3/pi times the vector's length, which the back-EMF balances without a load.
     */
    @Test
    void firmwareCommutatesSixStepFromTheHallSensors() {
        Map<Integer, String> highAndLow = Map.of(2, "BC", 6, "BA", 4, "CA", 5, "CB", 1, "AB", 3, "AC");
        String motor = Axes.PMSM.substring(0, Axes.PMSM.indexOf("[[stage]]"));
        LockstepAxis axis = new LockstepAxis(Role.PLANT, motor, 100e-6, "sensors.hall=true", "motor.inductance=10 uH");
        double start = 0;
        for (int i = 0; i < 2000; i++) {
            start = i == 1000 ? axis.read("motor.angle") : start;
            String phases = highAndLow.get((int) axis.read("sensor.hall"));
            double high = (phases.charAt(0) - 'A') * 2 * Math.PI / 3;
            double low = (phases.charAt(1) - 'A') * 2 * Math.PI / 3;
            axis.line(String.format(
                    Locale.ROOT,
                    "voltage_alpha=%f voltage_beta=%f",
                    2 * (Math.cos(high) - Math.cos(low)) / Math.sqrt(3),
                    2 * (Math.sin(high) - Math.sin(low)) / Math.sqrt(3)));
        }
        double speed = 3 / Math.PI * 2 / (0.05 / 1.5);
        assertThat((axis.read("motor.angle") - start) / 0.1).isCloseTo(speed, within(0.01 * speed));
    }
}
