package org.wavedrive.measurement.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;

class QuantityTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "17 g*cm^2 | MOMENT_OF_INERTIA | 1.7e-6",
                "17 gcm² | MOMENT_OF_INERTIA | 1.7e-6",
                "17 g·cm2 | MOMENT_OF_INERTIA | 1.7e-6",
                "1.7e-6 kg*m^2 | MOMENT_OF_INERTIA | 1.7e-6",
                "1,7 × 10⁻⁶ kg m² | MOMENT_OF_INERTIA | 1.7e-6",
                "0.413 x 10^-4 kgm2 | MOMENT_OF_INERTIA | 4.13e-5",
                "1.13 ×10-4 kg·m2 | MOMENT_OF_INERTIA | 1.13e-4",
                "45 mNm/A | TORQUE_CONSTANT | 0.045",
                "45 mN·m / A | TORQUE_CONSTANT | 0.045",
                "0.045 Vs/rad | TORQUE_CONSTANT | 0.045",
                "16 µm | LENGTH | 16e-6",
                "16 μm | LENGTH | 16e-6",
                "16um | LENGTH | 16e-6",
                "0,3 mm | LENGTH | 3e-4",
                "0,300 mm | LENGTH | 3e-4",
                "−20 mm | LENGTH | -0.02",
                ".5 m | LENGTH | 0.5",
                "1 000,5 mm | LENGTH | 1.0005",
                "1,000.5 mm | LENGTH | 1.0005",
                "1.000,5 mm | LENGTH | 1.0005",
                "24 Ω | RESISTANCE | 24",
                "24 \u2126 | RESISTANCE | 24",
                "24\u00A0Ohm | RESISTANCE | 24",
                "517 mΩ | RESISTANCE | 0.517",
                "50 us | TIME | 5e-5",
                "2 min | TIME | 120",
                "25 steps/s | FREQUENCY | 25",
                "50 1/s | RATE | 50",
                "50 s⁻¹ | RATE | 50",
                "0.003 Nm*s/rad | DAMPING | 0.003",
                "3 mNms | DAMPING | 0.003",
                "0.003 Nm/(rad/s) | DAMPING | 0.003",
                "80 kN m | TORQUE | 8e4",
                "70 % | NUMBER | 0.7",
                "50 um/m | NUMBER | 5e-5",
                "0,7 | NUMBER | 0.7",
                "25 °C | TEMPERATURE | 298.15",
                "300 K | TEMPERATURE | 300"
            })
    void aDecimalPrefixAddsNoRoundingError(String text, Dimension dimension, double expected) throws BadValueException {
        assertThat(Quantity.parse(text, dimension, Axis.ROTARY)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "4425 rpm | ANGULAR_SPEED | 463.38492", "4 425 min⁻¹ | ANGULAR_SPEED | 463.38492",
                        "90° | ANGLE | 1.5707963", "6′ | ANGLE | 1.7453293e-3",
                "20″ | ANGLE | 9.6962736e-5", "20 arcsec | ANGLE | 9.6962736e-5",
                        "4.712 V/krpm | TORQUE_CONSTANT | 0.044996286", "10 oz-in | TORQUE | 0.070615518",
                "9 Nm/arcmin | STIFFNESS | 30939.721", "4 mm/rev | LENGTH | 0.004", "0.2 in | LENGTH | 0.00508"
            })
    void otherUnitsConvert(String text, Dimension dimension, double expected) throws BadValueException {
        assertThat(Quantity.parse(text, dimension, Axis.ROTARY)).isCloseTo(expected, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "24 | RESISTANCE | write it like \"24 ohm\"",
                "24 V | RESISTANCE | is the unit of a voltage, but this value must be a resistance",
                "10 % ohm | RESISTANCE | a percentage followed by a unit",
                "24 ? | RESISTANCE | a symbol was lost",
                "2 mh | INDUCTANCE | did you mean 'mH'?",
                "5 nm | TORQUE | in kNm or Nm",
                "50 Hz | ANGULAR_SPEED | angular speed",
                "1,500 mm | LENGTH | write 1.500 or 1500",
                "1.2.3 mm | LENGTH | not a number",
                "NaN mm | LENGTH | finite",
                "10³ mm | LENGTH | cannot be read",
                "1e999999 m | LENGTH | out of range",
                "4 mm) | LENGTH | cannot be read",
                "80 N/um | STIFFNESS | torsional",
                "40 kg | FORCE | is the unit of a mass",
                "0.3 kg*cm | MOMENT_OF_INERTIA | must be a moment of inertia",
                "30 V/krpm rms | BACK_EMF_CONSTANT | as in Vrms/krpm",
                "2:3 | RATIO | write \"3:2\" if the output is slower than the input, or 0.666667",
                "100:0 | RATIO | above 0",
                "100 mm | RATIO | is not a ratio"
            })
    void anInvalidQuantityIsRejectedWithItsCauseAndFix(String text, Dimension dimension, String message) {
        assertThatThrownBy(() -> Quantity.parse(text, dimension, Axis.ROTARY))
                .isInstanceOf(BadValueException.class)
                .hasMessageContaining(message);
    }

    /** The factors for pounds and ounces are those of NIST SP 811: 1 lbf = 4.448222 N and 1 lb = 0.4535924 kg. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.6 Arms | CURRENT | 3.6769553",
                "2.6 A(rms) | CURRENT | 3.6769553",
                "2.6A rms | CURRENT | 3.6769553",
                "2600 mA (RMS) | CURRENT | 3.6769553",
                "11 A(0-p) | CURRENT | 11",
                "11 Apk | CURRENT | 11",
                "220 VAC | VOLTAGE | 311.12698",
                "48 V DC | VOLTAGE | 48",
                "AC 220 V | VOLTAGE | 311.12698",
                "DC24V | VOLTAGE | 24",
                "0.49 N·m/Arms | TORQUE_CONSTANT | 0.34648232",
                "0.49 Nm/(A rms) | TORQUE_CONSTANT | 0.34648232",
                "2 kg*cm/A | TORQUE_CONSTANT | 0.196133",
                "29.6 Vrms/krpm | BACK_EMF_CONSTANT | 0.39974047",
                "29.6 Vrms (L-L)/kRPM | BACK_EMF_CONSTANT | 0.39974047",
                "10 V/(1000 r/min) | BACK_EMF_CONSTANT | 0.095492966",
                "10 Vpk/1000rpm | BACK_EMF_CONSTANT | 0.095492966",
                "10 mV/rpm | BACK_EMF_CONSTANT | 0.095492966",
                "10 mV/min⁻¹ | BACK_EMF_CONSTANT | 0.095492966",
                "270 rpm/V | SPEED_CONSTANT | 28.274334",
                "270 KV | SPEED_CONSTANT | 28.274334",
                "270 min⁻¹/V | SPEED_CONSTANT | 28.274334",
                "3000 r/min | ANGULAR_SPEED | 314.15927",
                "10 mm/r | LENGTH | 0.01",
                "45 cNm | TORQUE | 0.45",
                "200 gf·cm | TORQUE | 0.0196133",
                "200 g-cm | TORQUE | 0.0196133",
                "4.2 kg*cm | TORQUE | 0.4118793",
                "4.2 kgcm | TORQUE | 0.4118793",
                "1 lb-in | TORQUE | 0.11298483",
                "1 in-lbs | TORQUE | 0.11298483",
                "1 lb-ft | TORQUE | 1.3558179",
                "1 lb | FORCE | 4.4482216",
                "1 lb-in-s^2 | MOMENT_OF_INERTIA | 0.11298483",
                "1 lb-in^2 | MOMENT_OF_INERTIA | 2.9263965e-4",
                "1 oz-in^2 | MOMENT_OF_INERTIA | 1.8289978e-5",
                "1 oz-in-sec² | MOMENT_OF_INERTIA | 7.0615518e-3",
                "1 kg·cm·s² | MOMENT_OF_INERTIA | 0.0980665",
                "100:1 | RATIO | 100",
                "1 : 100 | RATIO | 100",
                "1/100 | RATIO | 100",
                "4,3:1 | RATIO | 4.3",
                "299/14 | RATIO | 21.357143",
                "0.5:1 | RATIO | 0.5",
                "0.5 | RATIO | 0.5"
            })
    void theUnitsOfDatasheetsConvert(String text, Dimension dimension, double expected) throws BadValueException {
        assertThat(Quantity.parse(text, dimension, Axis.ROTARY)).isCloseTo(expected, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5 g, ACCELERATION, 4.903325",
        "2 G, ACCELERATION, 19.6133",
        "25 daN/µm, STIFFNESS, 2.5e8",
        "3 arc-min, ANGLE, 8.7266463e-4"
    })
    void cataloguesOfLinearAxesHaveUnitsOfTheirOwn(String text, Dimension dimension, double expected)
            throws BadValueException {
        assertThat(Quantity.parse(text, dimension, Axis.LINEAR)).isCloseTo(expected, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"17 bit, 131072", "23-bit, 8388608", "2500 lines, 10000", "4096 counts/rev, 4096"})
    void anEncoderIsGivenInBitsLinesOrCounts(String text, long counts) throws BadValueException {
        assertThat(Counts.parse(text)).hasValue(counts);
    }

    @Test
    void pulsesPerRevolutionAreAmbiguous() {
        assertThatThrownBy(() -> Counts.parse("2500 P/R"))
                .hasMessageContainingAll("2500 lines", "10000", "2500 counts");
    }

    @Test
    void aLoggedRmsValueIsNotTakenForASineWave() {
        assertThat(Display.withSiUnit("Vrms")).isEmpty();
    }

    @Test
    void aDisplayedValueCanBeReadBack() throws BadValueException {
        for (Dimension dimension : Dimension.values()) {
            for (Axis axis : Axis.values()) {
                for (double value : new double[] {1.2345e-10, -0.012345, 300, 4.5e11}) {
                    double tolerance =
                            dimension == Dimension.TEMPERATURE ? 0.01 + 1e-4 * Math.abs(value) : 1e-9 * Math.abs(value);
                    assertThat(Quantity.parse(Display.text(value, dimension, axis), dimension, axis))
                            .isCloseTo(value, within(tolerance));
                }
            }
        }
    }
}
