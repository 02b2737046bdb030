package org.wavedrive.report.analysis;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.wavedrive.report.Json;
import org.wavedrive.tuning.loop.LinearModel;
import org.wavedrive.tuning.loop.StateSpace;
import org.wavedrive.tuning.loop.StateSpace.Variable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Writes a linear model as a MAT file and as JSON, both with the same names. docs/frequency-response.md describes them. */
public final class ModelFiles {
    private static final int FORMAT = 1;

    private final LinearModel model;

    public ModelFiles(LinearModel model) {
        this.model = model;
    }

    /** Says in a report why it comes without the files. */
    public static void warnOfSize(Report report) {
        report.warn(List.of("The state-space model is not written, because it would have more than "
                + LinearModel.MAX_STATES + " states. Each sample of a sensor's delay needs one."));
    }

    /** Returns the content, with its matrices and its lists of systems in a format's own form. */
    private Map<String, Object> content(
            Function<double[][], Object> matrix, Function<List<Map<String, Object>>, Object> list) {
        Function<Function<LinearModel.Point, StateSpace>, Object> systems = system -> list.apply(model.points().stream()
                .map(point -> fields(point, system.apply(point), matrix))
                .toList());
        return Report.object(
                "format_version", FORMAT,
                "name", model.name(),
                "output_per_motor", model.outputPerMotor(),
                "mechanics", systems.apply(LinearModel.Point::mechanics),
                "plant", systems.apply(LinearModel.Point::plant),
                "current_loop", systems.apply(LinearModel.Point::currentLoop),
                "velocity_loop", systems.apply(LinearModel.Point::velocityLoop),
                "position_loop", systems.apply(LinearModel.Point::positionLoop));
    }

    private static Map<String, Object> fields(
            LinearModel.Point point, StateSpace system, Function<double[][], Object> matrix) {
        Map<String, Object> fields = Report.object(
                "condition", point.condition(),
                "effort", point.effort(),
                "sample_time", system.sampleTime(),
                "A", matrix.apply(system.a()),
                "B", matrix.apply(system.b()),
                "C", matrix.apply(system.c()),
                "D", matrix.apply(system.d()));
        describe(fields, "state", system.states());
        describe(fields, "input", system.inputs());
        describe(fields, "output", system.outputs());
        return fields;
    }

    private static void describe(Map<String, Object> fields, String kind, List<Variable> variables) {
        fields.put(kind + "_names", variables.stream().map(Variable::name).toList());
        fields.put(kind + "_units", variables.stream().map(Variable::unit).toList());
    }

    /** Returns JSON in which a matrix is a list of rows. */
    public String json() {
        Function<double[][], Object> matrix = rows ->
                Stream.of(rows).map(row -> Arrays.stream(row).boxed().toList()).toList();
        return Json.text(Json.of(content(matrix, list -> list))) + "\n";
    }

    /** Returns an uncompressed MAT file of level 5, in which a list of systems is a structure array. */
    public byte[] mat() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MatFile file = Mat5.newMatFile();
                Sink sink = Sinks.wrapNonSeeking(bytes)) {
            content(ModelFiles::matrix, ModelFiles::structures)
                    .forEach((name, value) -> file.addArray(name, array(value)));
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
        }
        return bytes.toByteArray();
    }

    private static Matrix matrix(double[][] rows) {
        Matrix matrix = Mat5.newMatrix(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
                matrix.setDouble(row, column, rows[row][column]);
            }
        }
        return matrix;
    }

    private static Struct structures(List<Map<String, Object>> systems) {
        Struct structures = Mat5.newStruct(1, systems.size());
        for (int i = 0; i < systems.size(); i++) {
            for (Map.Entry<String, Object> field : systems.get(i).entrySet()) {
                structures.set(field.getKey(), i, array(field.getValue()));
            }
        }
        return structures;
    }

    private static Array array(Object value) {
        if (value instanceof Array array) {
            return array;
        }
        if (value instanceof Number number) {
            return Mat5.newScalar(number.doubleValue());
        }
        if (value instanceof List<?> items) {
            Cell cell = Mat5.newCell(items.size(), 1);
            for (int i = 0; i < items.size(); i++) {
                cell.set(i, array(items.get(i)));
            }
            return cell;
        }
        return Mat5.newString(value.toString());
    }
}
