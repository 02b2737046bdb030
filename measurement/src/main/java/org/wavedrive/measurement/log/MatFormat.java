package org.wavedrive.measurement.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.wavedrive.measurement.text.BadFileException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Opaque;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * A MAT file of version 5, 6 or 7, as MATLAB, Octave and SciPy save it. Real vectors and matrices are read, also within
 * structures and cell arrays.
 */
final class MatFormat implements LogFormat {
    /** The header has 124 bytes of text and offsets. The version and a mark for the byte order follow. */
    private static final Pattern HEADER = Pattern.compile("(?s).{124}(\\x00\\x01IM|\\x01\\x00MI)");

    /** Keeps the values on the heap, where the limits count them. */
    private static final BufferAllocator HEAP = new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    };

    @Override
    public String name() {
        return "MAT file";
    }

    @Override
    public boolean recognises(LogInput input) {
        return HEADER.matcher(input.startBytes()).lookingAt();
    }

    @Override
    public Log read(LogInput input) throws BadFileException {
        Path file = input.file();
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            Set<String> objectClasses = MatSizeCheck.check(file, input.limits());
            NamedArrays arrays = new NamedArrays(input);
            MatFile content = Mat5.newReader(source)
                    .setBufferAllocator(HEAP)
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry variable : content.getEntries()) {
                collect(variable.getName(), variable.getValue(), objectClasses, arrays);
            }
            return arrays.read("");
        } catch (IOException | RuntimeException broken) {
            throw input.damaged(name());
        }
    }

    private static void collect(String path, Array array, Set<String> objectClasses, NamedArrays arrays) {
        if (array instanceof Opaque) {
            arrays.addObject(path, objectClasses);
        } else if (array instanceof ObjectStruct object) {
            arrays.addObject(path, List.of(object.getClassName()));
        } else if (array instanceof Struct struct) {
            for (int i = 0; i < struct.getNumElements(); i++) {
                String element = struct.getNumElements() == 1 ? path : path + "." + (i + 1);
                for (String field : struct.getFieldNames()) {
                    collect(element + "." + field, struct.get(field, i), objectClasses, arrays);
                }
            }
        } else if (array instanceof Cell cells) {
            for (int i = 0; i < cells.getNumElements(); i++) {
                collect(path + "." + (i + 1), cells.get(i), objectClasses, arrays);
            }
        } else if (array instanceof Sparse) {
            arrays.addUnreadable(path, "a sparse matrix");
        } else if (!(array instanceof Matrix matrix)) {
            arrays.ignore(path);
        } else if (matrix.isComplex() && matrix.getNumElements() > 1) {
            arrays.addUnreadable(path, "complex");
        } else {
            arrays.addMatrix(path, matrix.getDimensions(), () -> matrix::getDouble);
        }
    }
}
