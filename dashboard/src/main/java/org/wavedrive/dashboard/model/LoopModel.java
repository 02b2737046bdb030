package org.wavedrive.dashboard.model;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.tuning.loop.Linearisation;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;
import org.wavedrive.tuning.loop.TuneAnalysis;

/** The velocity loop of the drive's model with the settings in force, and the search for better ones. */
public final class LoopModel {
    private final DriveSession session;
    private final BackgroundTask<Linearisation> linearising = new BackgroundTask<>();
    private final BackgroundTask<Optional<TuneAnalysis.Result>> searching = new BackgroundTask<>();
    private Map<Key<Double>, Double> shown = Map.of();
    private @Nullable Margins margins;
    private @Nullable Response open;
    private @Nullable Response earlier;

    LoopModel(DriveSession session) {
        this.session = session;
    }

    private Drive drive(Map<Key<Double>, Double> settings) {
        Section control = session.feed().config().get(Drive.CONTROL);
        for (Map.Entry<Key<Double>, Double> setting : settings.entrySet()) {
            control = control.with(setting.getKey(), setting.getValue());
        }
        return Drive.of(session.feed().drive().values().with(Drive.CONTROL, control));
    }

    /** Returns the open loop. It is computed in the background on request. Until that ends, the previous one is returned. */
    public Optional<Response> open() {
        Map<Key<Double>, Double> settings = session.tuning().settings();
        if (!settings.equals(shown) && !linearising.isBusy()) {
            shown = settings;
            Drive drive = drive(settings);
            linearising.start(() -> Linearisation.of(drive, OptionalDouble.empty()));
        }
        return Optional.ofNullable(open);
    }

    /** Returns the open loop before the last change. */
    public Optional<Response> earlier() {
        return Optional.ofNullable(earlier);
    }

    /** Returns the margins that go with {@link #open}. They are the worst of all the conditions that bode analyses. */
    public Optional<Margins> margins() {
        return Optional.ofNullable(margins);
    }

    /** Returns margins in words. */
    public static String describe(Margins margins) {
        if (!margins.stable() || Double.isNaN(margins.phase() + margins.bandwidth())) {
            return margins.stable() ? "the loop has no crossover" : "UNSTABLE";
        }
        return "phase margin " + Words.number(Math.toDegrees(margins.phase()), 3) + "°, gain margin "
                + (Double.isFinite(margins.gain())
                        ? Words.number(20 * Math.log10(margins.gain()), 3) + " dB"
                        : "unlimited")
                + ", bandwidth " + Words.number(margins.bandwidth(), 3) + " Hz";
    }

    /** Starts to tune the model for the default margins. Once they are proven, the gains go to the drive as one edit. */
    public void autoTune() {
        if (!session.isInControl()) {
            session.showMessage("Not tuned: this drive is read-only; take control first.", true);
            return;
        }
        Drive drive = drive(session.tuning().settings());
        session.showMessage("Tuning the model for 45° and 6 dB…", false);
        searching.start(() -> TuneAnalysis.run(drive, new TuneAnalysis.Options().keepSpeedWindow()));
    }

    public boolean isTuning() {
        return searching.isBusy();
    }

    void update() {
        linearising.poll(
                linear -> {
                    earlier = open;
                    open = linear.points().get(0).loops().velocity();
                    margins = linear.velocity();
                },
                reason -> session.showMessage("The loop cannot be linearised: " + reason, true));
        searching.poll(
                found -> found.filter(TuneAnalysis.Result::isProven)
                        .ifPresentOrElse(this::apply, () -> refuse("no gains keep the margins on the model")),
                this::refuse);
    }

    private void refuse(String reason) {
        session.showMessage("Not tuned: " + reason + ".", true);
    }

    private void apply(TuneAnalysis.Result result) {
        if (result.keepsGivenGains()) {
            session.showMessage("The present gains stay, because " + result.limit() + ".", false);
            return;
        }
        try {
            session.tuning()
                    .change(TuneAnalysis.KEYS.stream()
                            .filter(Settings.CONTROL::contains)
                            .collect(Collectors.toMap(key -> key, result.after().control()::get)));
            session.showMessage(
                    "Tuned on the model: " + describe(result.velocityLoop()) + ". Undo restores the previous gains.",
                    false);
        } catch (BadValueException bad) {
            refuse(bad.getMessage());
        }
    }
}
