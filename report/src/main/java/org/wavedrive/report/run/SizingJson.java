package org.wavedrive.report.run;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.sizing.Figure;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.sizing.Sizing;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.Json;

/** The object {@code sizing} of a run's summary. A figure that a drive does not have is null. */
final class SizingJson {
    private static final List<Kind> OF_MOTOR_AND_BUS = List.of(
            Kind.RMS_TORQUE,
            Kind.RMS_CURRENT,
            Kind.PEAK_TORQUE,
            Kind.PEAK_SPEED,
            Kind.ENVELOPE,
            Kind.INERTIA_RATIO,
            Kind.PEAK_TEMPERATURE,
            Kind.SETTLED_TEMPERATURE,
            Kind.REGENERATED_ENERGY,
            Kind.BRAKE_RESISTOR_POWER,
            Kind.PEAK_BUS_VOLTAGE);
    private static final List<Kind> OF_GEAR =
            List.of(Kind.AVERAGE_TORQUE, Kind.AVERAGE_SPEED, Kind.LIFE, Kind.PEAK_TORQUE);

    private SizingJson() {}

    static JsonObject of(Sizing sizing) {
        JsonObject object = Json.object(
                "fits",
                fits(sizing.fit()),
                "verdicts",
                sizing.parts().stream()
                        .map(Sizing.Part::verdict)
                        .filter(verdict -> !verdict.isEmpty())
                        .toList());
        addFigures(
                object,
                OF_MOTOR_AND_BUS,
                Stream.concat(sizing.motor().figures().stream(), sizing.bus().figures().stream())
                        .toList());
        sizing.gears().stream()
                .min(Comparator.comparingDouble(
                        gear -> gear.find(Kind.LIFE).map(Figure::value).orElse(Double.POSITIVE_INFINITY)))
                .ifPresent(gear -> addValues(object, List.of(Kind.AVERAGE_TORQUE, Kind.LIFE), gear.figures()));
        object.add("gears", Json.array(sizing.gears(), SizingJson::gear));
        return object;
    }

    private static JsonObject gear(Sizing.Part gear) {
        JsonObject object = Json.object("name", gear.name(), "fits", fits(gear.fit()));
        addFigures(object, OF_GEAR, gear.figures());
        return object;
    }

    private static JsonElement fits(Sizing.Fit fit) {
        return fit == Sizing.Fit.UNKNOWN ? JsonNull.INSTANCE : Json.of(fit == Sizing.Fit.FITS);
    }

    private static void addFigures(JsonObject object, List<Kind> kinds, List<Figure> figures) {
        addValues(object, kinds, figures);
        JsonObject ratings = new JsonObject();
        JsonObject utilisation = new JsonObject();
        for (Figure figure : figures) {
            figure.rating().ifPresent(rating -> ratings.add(Words.of(figure.kind()), Json.of(rating)));
            figure.utilisation().ifPresent(share -> utilisation.add(Words.of(figure.kind()), Json.of(share)));
        }
        object.add("ratings", ratings);
        object.add("utilisation", utilisation);
        object.add(
                "exceeded",
                Json.of(figures.stream()
                        .filter(figure -> figure.status() == Figure.Status.BEYOND)
                        .map(figure -> Words.of(figure.kind()))
                        .toList()));
    }

    private static void addValues(JsonObject object, List<Kind> kinds, List<Figure> figures) {
        kinds.forEach(kind -> object.add(Words.of(kind), JsonNull.INSTANCE));
        figures.stream()
                .filter(figure -> kinds.contains(figure.kind()))
                .forEach(figure -> object.add(Words.of(figure.kind()), Json.of(figure.value())));
    }
}
