package org.wavedrive.tuning.gear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.GearFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.Gear;

class GearAnalysesTest {
    private static Section gear(String preset, String... overrides) throws BadInputException {
        return GearFile.read(Presets.gear(preset), List.of(overrides), file -> file);
    }

    @Test
    void aDesignPassesOnlyIfEveryCheckPasses() throws BadInputException {
        assertThat(DesignAnalysis.run(gear("disc-60")).passed()).isTrue();
        DesignAnalysis.Result jammed = DesignAnalysis.run(gear("disc-60", "gear.addendum_factor=1"));
        assertThat(jammed.passed()).isFalse();
        assertThat(jammed.gear().orElseThrow().checks())
                .filteredOn(check -> !check.passed())
                .extracting(Design.Check::name)
                .containsExactly("Tip clearance");
    }

    /** The bore is 59.4 mm and the rim is 0.6 mm thick. Two move sectors of 90 deg leave two clutch sectors of 90 deg. */
    @Test
    void theDrawingDimensionsFollowFromTheBoreAndTheSectors() throws BadInputException {
        DesignAnalysis.DesignedGear disc =
                DesignAnalysis.run(gear("disc-60")).gear().orElseThrow();
        assertThat(disc.flexspline().rootDiameter()).isCloseTo(60.6e-3, within(1e-9));
        assertThat(disc.flexspline().external()).isTrue();
        assertThat(disc.circularSpline().external()).isFalse();
        assertThat(DesignAnalysis.run(gear("stepping-gear"))
                        .gear()
                        .orElseThrow()
                        .clutch()
                        .orElseThrow()
                        .angle())
                .isCloseTo(Math.PI / 2, within(1e-12));
    }

    /** With one tooth in one zone, a second harmonic of 30 um on a pitch radius of 30 mm is {@code sin(2 a)} mrad. */
    @Test
    void theErrorCurveIsThatOfThePartsHarmonic() throws BadInputException {
        ErrorAnalysis.Result result = ErrorAnalysis.run(gear(
                "disc-60",
                "errors=",
                "errors.zone_share=1",
                "errors.teeth_in_mesh=0",
                "errors.rigid.harmonics=[{number=2, size='30 um', angle='0 deg'}]"));
        assertThat(result.errorAt(0.3)).isCloseTo(1e-3 * Math.sin(0.6), within(1e-12));
        assertThat(result.reduction()).isEmpty();
    }

    @Test
    void theTorqueDefaultsToTheRatedTorqueAndMustNotBeZero() throws BadInputException {
        Section rated = gear("disc-60");
        assertThat(MeshErrorAnalysis.Options.of(rated, OptionalDouble.empty(), true)
                        .torque())
                .isEqualTo(25);
        assertThatThrownBy(() -> MeshErrorAnalysis.Options.of(rated, OptionalDouble.of(0), true))
                .hasMessageContainingAll("'torque'", "backlash");
        assertThatThrownBy(() -> MeshErrorAnalysis.Options.of(rated.without(Gear.DUTY), OptionalDouble.empty(), true))
                .hasMessageContainingAll("'torque'", "[duty]");
    }

    /** With perfect parts the error is a fine ripple, whose peaks the coarse grid misses. */
    @Test
    void remountingAPerfectCircularSplineGainsNothing() throws BadInputException {
        Section file = gear("cam-160-error", "errors=", "duty=", "gear.modes=24", "gear.stations=2");
        MeshErrorAnalysis.Result result =
                MeshErrorAnalysis.run(file, new MeshErrorAnalysis.Options(80, false), () -> {});
        double error = result.map().peakToPeak();
        assertThat(result.baseline().orElseThrow().peakToPeak()).isLessThan(0.99 * error);
        assertThat(result.best().orElseThrow().peakToPeak()).isCloseTo(error, withinPercentage(0.1));
    }
}
