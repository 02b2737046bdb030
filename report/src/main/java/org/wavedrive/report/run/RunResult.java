package org.wavedrive.report.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.sizing.Sizing;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;

/** Everything that is reported about a run. Each link failure is a sentence that says how a peer or a link made the run invalid. */
public record RunResult(
        Drive drive,
        String scenarioName,
        double duration,
        Outcome outcome,
        Plots plots,
        List<String> linkFailures,
        Optional<Sizing> sizing) {
    /** Creates the result of a run whose duty was not measured. */
    public RunResult(
            Drive drive,
            String scenarioName,
            double duration,
            Outcome outcome,
            Plots plots,
            List<String> linkFailures) {
        this(drive, scenarioName, duration, outcome, plots, linkFailures, Optional.empty());
    }

    /** Returns the warnings about the drive and the simulation, followed by those about exceeded ratings. */
    public List<String> warnings() {
        return Stream.concat(outcome.warnings().stream(), sizing.stream().flatMap(sized -> sized.warnings().stream()))
                .toList();
    }

    Optional<SizingText> sizingText() {
        return sizing.map(sized -> new SizingText(sized, drive));
    }

    String name() {
        return drive.get(Drive.NAME);
    }

    public boolean passed() {
        return outcome.passed() && linkFailures.isEmpty();
    }

    /** Returns the verdict in one sentence. */
    public String headline() {
        if (!linkFailures.isEmpty()) {
            return "Failed: " + String.join("; and ", linkFailures) + ".";
        }
        int all = outcome.verdicts().size();
        long failed =
                outcome.verdicts().stream().filter(verdict -> !verdict.passed()).count();
        if (all == 0) {
            return "Done, with no expectations to check.";
        }
        String noun = all == 1 ? " expectation" : " expectations";
        return failed == 0
                ? "Passed: " + all + " of " + all + noun + " held."
                : "Failed: " + failed + " of " + all + noun + " did not hold.";
    }

    /** Returns what was simulated, to follow the drive's name. */
    String setting() {
        return Display.text(duration, Dimension.TIME) + " in steps of " + Display.text(drive.step(), Dimension.TIME)
                + ", " + scenarioName;
    }

    /** Returns the unit to plot a signal in: the one that the scenario expects it in, or else one that fits it, such as rpm for the motor. */
    Display unitOf(Plots.Series series) {
        Signal signal = series.signal();
        double size = Math.max(
                Math.abs(series.envelope().lowest()), Math.abs(series.envelope().highest()));
        return outcome.verdicts().stream()
                .map(Verdict::expectation)
                .filter(expectation -> expectation.signal().equals(signal.name()))
                .flatMap(expectation -> Display.named(expectation.unit(), signal.dimension(), signal.axis()).stream())
                .findFirst()
                .or(() -> signal.name().equals("motor.speed") && signal.dimension() == Dimension.ANGULAR_SPEED
                        ? Optional.of(AxisUnits.RPM)
                        : Optional.empty())
                .orElseGet(() -> AxisUnits.fitting(size, signal.dimension(), signal.axis()));
    }

    /** Returns what there is to say about the steps of a stepping gear and of a stepper motor. */
    Optional<String> stepSummary() {
        return Stream.concat(gearSteps().stream(), StepperSummary.lostStepsText(drive, outcome).stream())
                .reduce((first, second) -> first + " " + second);
    }

    /** Returns the shortest and longest step in a sentence, if a stepping gear made any. */
    private Optional<String> gearSteps() {
        if (plots.steps() == 0) {
            return Optional.empty();
        }
        Envelope errors = plots.stepErrors();
        Display unit = AxisUnits.fitting(drive.stepLength(), Dimension.POSITION, drive.axis());
        DoubleFunction<String> signed = error -> String.format(Locale.ROOT, "%+.3f", unit.convert(error));
        return Optional.of(plots.steps() + (plots.steps() == 1 ? " step of " : " steps of ")
                + unit.text(drive.stepLength(), 5) + ", with errors from " + signed.apply(errors.lowest()) + " to "
                + signed.apply(errors.highest()) + " " + unit.symbol() + ".");
    }
}
