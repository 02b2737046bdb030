package org.wavedrive.config.scenario;

import java.util.List;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Place;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Complaint;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads a value that varies with time: a ramp, a sine, a chirp or a table. */
final class WaveformReader {
    /** The maximum number of rows in all tables of one scenario together. */
    private static final int MAX_ROWS = 5_000_000;

    private final SectionReader reader;
    private final Tables tables;
    private int rows;

    WaveformReader(SectionReader reader, Tables tables) {
        this.reader = reader;
        this.tables = tables;
    }

    /** Reads a waveform. Its {@code type} is optional, because each type has a different set of keys. */
    Optional<Waveform> read(Node.Table table, UnitContext scope) {
        return reader.readTyped(table, ScenarioKeys.WAVEFORMS, false, scope)
                .flatMap(values -> values.is(ScenarioKeys.TABLE)
                        ? table(values, table.place(), scope)
                        : Optional.of(formula(values)));
    }

    private static Waveform formula(Section values) {
        if (values.is(ScenarioKeys.RAMP)) {
            return Waveform.ramp(
                    values.get(ScenarioKeys.START), values.get(ScenarioKeys.END), values.get(ScenarioKeys.LENGTH));
        }
        double amplitude = values.get(ScenarioKeys.AMPLITUDE);
        double offset = values.get(ScenarioKeys.OFFSET);
        return values.is(ScenarioKeys.SINE)
                ? Waveform.sine(amplitude, values.get(ScenarioKeys.FREQUENCY), values.get(ScenarioKeys.PHASE), offset)
                : Waveform.chirp(
                        amplitude,
                        values.get(ScenarioKeys.FIRST_FREQUENCY),
                        values.get(ScenarioKeys.LAST_FREQUENCY),
                        values.get(ScenarioKeys.LENGTH),
                        offset);
    }

    private Optional<Waveform> table(Section values, Place place, UnitContext scope) {
        try {
            if (rows > MAX_ROWS) {
                throw new BadValueException(
                        "the earlier tables together have more than the limit of " + MAX_ROWS + " rows; shorten them");
            }
            Source file = tables.open(values.get(ScenarioKeys.FILE));
            Log table = Log.read(
                    file.name(),
                    file.text(),
                    new LogOptions(
                            values.find(ScenarioKeys.SEPARATOR), values.find(ScenarioKeys.DECIMAL), Optional.empty()));
            Column time = table.column("1"
                    + values.find(ScenarioKeys.TIME_UNIT)
                            .map(unit -> ":" + unit)
                            .orElse(""));
            double[] times = table.seconds(time);
            rows += times.length;
            Column column = table.column(values.get(ScenarioKeys.COLUMN));
            double[] inSi = column.inSi(scope.subject(), scope.output());
            table.requireWhole(List.of(time, column));
            return Optional.of(Waveform.table(times, inSi));
        } catch (BadValueException bad) {
            reader.mistakes().add(place, "table: " + bad.getMessage());
        } catch (BadFileException bad) {
            // The options for reading a table are keys in the scenario, so they keep their plain names in every
            // program.
            Complaint complaint = bad.complaint();
            reader.mistakes()
                    .add(
                            new Place(complaint.source().plain(), complaint.line()),
                            complaint.message().plain());
        } catch (BadInputException bad) {
            reader.mistakes().addAll(bad);
        }
        return Optional.empty();
    }
}
