package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.RandomDrives;

/** Properties of jerk-limited moves, checked by differences of the sampled position alone. */
class ProfileTest {
    @Property(tries = 2000, seed = "5")
    void aMoveKeepsItsLimitsAndEndsOnTargetHoweverOftenItIsRetargeted(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        double speed = random.between(1e-4, 100);
        double acceleration = speed / random.between(0.005, 0.5);
        double jerk = acceleration / random.between(0.005, 0.5);
        double period = 1e-3;
        Profile profile = new Profile();
        profile.limit(acceleration, jerk);
        Setpoint point = new Setpoint();
        double[] past = new double[3];
        double target = 0;
        int retargets = Math.floorMod(seed, 6);
        for (int leg = 0; leg <= retargets; leg++) {
            if (leg < retargets && random.chance(0.25)) {
                profile.runAt(point, speed * random.signed(0.01, 1));
            } else {
                target = (random.chance(0.3) ? profile.stopPosition(point) : point.position)
                        + speed * random.signed(1e-7, 1);
                profile.moveTo(point, target, speed * (random.chance(0.3) ? random.between(0.2, 1) : 1));
            }
            for (int left = leg < retargets ? (int) random.between(1, 800) : 20_000;
                    left > 0 && (leg < retargets || past[2] != target || !profile.isDone());
                    left--) {
                profile.advance(period, point);
                double x = point.position;
                double rounding = 1e-13 * (Math.abs(x) + speed);
                if (Math.abs(x - past[0]) > speed * period + rounding
                        || Math.abs(x - 2 * past[0] + past[1]) > acceleration * period * period + rounding
                        || Math.abs(x - 3 * past[0] + 3 * past[1] - past[2])
                                > jerk * period * period * period + rounding) {
                    throw new AssertionError(
                            "a limit is broken in leg " + leg + ", after " + Arrays.toString(past) + " at " + x);
                }
                past = new double[] {x, past[0], past[1]};
            }
        }
        assertThat(profile.isDone()).isTrue();
        assertThat(point.position).isEqualTo(target);
        assertThat(point.velocity).isZero();
    }

    /** The shortest times: {@code d/v + v/a + a/j} with a cruise, and {@code (32 d/j)^(1/3)} when jerk alone limits. */
    @ParameterizedTest
    @CsvSource({"3, 3.6", "0.00025, 0.0736806"})
    void aMoveFromRestTakesTheShortestTimeAndNeverOvershoots(double distance, double time) {
        Profile profile = new Profile();
        profile.limit(2, 20);
        Setpoint point = new Setpoint();
        profile.moveTo(point, distance, 1);
        int ticks = 0;
        for (; !profile.isDone(); ticks++) {
            profile.advance(1e-4, point);
            assertThat(point.position).isLessThanOrEqualTo(distance + 1e-12);
        }
        assertThat(ticks * 1e-4).isCloseTo(time, within(1.01e-4));
    }
}
