package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.param.Section;

class FiltersTest {
    /** Returns the output amplitude for a sine of amplitude 1, at a sample rate of 4 kHz. */
    private static double gain(Section control, double hertz) {
        Filters filters = new Filters();
        filters.configure(control::get, 250e-6);
        double squares = 0;
        for (int i = 0; i < 8000; i++) {
            double out = filters.filter(Math.sin(2 * Math.PI * hertz * i * 250e-6));
            squares += i >= 4000 ? out * out : 0;
        }
        return Math.sqrt(squares / 2000);
    }

    @Test
    void aNotchHasItsDepthAtItsFrequencyAndPassesTheRest() {
        Section control =
                Control.SCHEMA.empty().with(Control.NOTCH2_FREQUENCY, 900.0).with(Control.NOTCH2_DEPTH, 0.05);
        assertThat(gain(control, 900)).isCloseTo(0.05, within(1e-9));
        assertThat(gain(control, 10)).isCloseTo(1, within(1e-3));
    }

    @Test
    void theLowPassHasAButterworthResponse() {
        Section control = Control.SCHEMA.empty().with(Control.LOWPASS_FREQUENCY, 200.0);
        assertThat(gain(control, 200)).isCloseTo(Math.sqrt(0.5), within(1e-9));
        double ratio = Math.tan(Math.PI * 600 / 4000) / Math.tan(Math.PI * 200 / 4000);
        assertThat(gain(control, 600)).isCloseTo(1 / Math.sqrt(1 + Math.pow(ratio, 4)), within(1e-9));
    }

    @Test
    void aDecayingFilterOutputEndsAtZeroAndNotAsASubnormalNumber() {
        Biquad notch = new Biquad();
        notch.notch(0.01, 0.5, 0.1);
        notch.filter(1);
        assertThat(DoubleStream.generate(() -> notch.filter(0))
                        .limit(200_000)
                        .min()
                        .orElseThrow())
                .isNegative();
        assertThat(notch.filter(0)).isZero();
    }
}
