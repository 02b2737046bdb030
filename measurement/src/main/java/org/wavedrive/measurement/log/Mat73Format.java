package org.wavedrive.measurement.log;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.wavedrive.measurement.text.BadFileException;

/**
 * A MAT file of version 7.3, which is an HDF5 file behind MATLAB's header. A structure is a group, a cell array is a list
 * of references, and an array has its dimensions in reverse order. The same variables are read as by {@link MatFormat}.
 */
final class Mat73Format implements LogFormat {
    private static final Pattern HEADER = Pattern.compile("(?s).{124}(\\x00\\x02IM|\\x02\\x00MI)");

    // HDF5's numbers for its standard filters: deflate, shuffle and Fletcher's checksum.
    private static final int DEFLATE = 1;
    private static final List<Integer> KNOWN_FILTERS = List.of(DEFLATE, 2, 3);
    private static final int CHECKSUM_BYTES = 4;

    @Override
    public String name() {
        return "MAT file of version 7.3";
    }

    @Override
    public boolean recognises(LogInput input) {
        return HEADER.matcher(input.startBytes()).lookingAt();
    }

    /**
     * The sizes of the values are checked before they are loaded. The library trusts the sizes and addresses of HDF5's own
     * bookkeeping, so damage there can only be caught as an error of the virtual machine.
     */
    @Override
    public Log read(LogInput input) throws BadFileException {
        try (HdfFile file = new HdfFile(input.file())) {
            require(file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() <= Files.size(input.file()));
            NamedArrays arrays = new NamedArrays(input);
            collect("", file, 0, input.limits(), arrays);
            return arrays.read("");
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError broken) {
            throw input.damaged(name());
        }
    }

    private static void collect(String path, Node node, int depth, SizeLimits limits, NamedArrays arrays)
            throws BadFileException {
        limits.requireDepth(depth);
        limits.addArray();
        // A link may lead to another file, so it is never followed.
        if (node.isLink()) {
            arrays.addUnreadable(path, "a link");
            return;
        }
        Map<String, Attribute> attributes = node.getAttributes();
        Attribute named = attributes.get("MATLAB_class");
        String className = named == null ? "" : String.valueOf(named.getData());
        if (attributes.containsKey("MATLAB_object_decode")) {
            arrays.addObject(path, List.of(className));
        } else if (attributes.containsKey("MATLAB_sparse")) {
            arrays.addUnreadable(path, "a sparse matrix");
        } else if (attributes.containsKey("MATLAB_empty")
                || className.equals("char")
                || className.equals("function_handle")) {
            arrays.ignore(path);
        } else if (node instanceof Group group) {
            for (Node child : group) {
                // The groups #refs# and #subsystem# hold what other variables refer to.
                if (!child.getName().startsWith("#")) {
                    collect(NamedArray.child(path, child.getName()), child, depth + 1, limits, arrays);
                }
            }
        } else if (node instanceof Dataset references && references.getDataType() instanceof Reference) {
            limits.requireArrays(references.getSize());
            long[] addresses = (long[]) load(references, limits);
            for (int i = 0; i < addresses.length; i++) {
                // A field of an array of structures has no class. Its element's number stands before the field's name.
                int split = named == null ? Math.max(0, path.lastIndexOf('.')) : path.length();
                String element = path.substring(0, split) + "." + (i + 1) + path.substring(split);
                collect(element, node.getHdfFile().getNodeByAddress(addresses[i]), depth + 1, limits, arrays);
            }
        } else if (node instanceof Dataset dataset) {
            addNumbers(path, dataset, limits, arrays);
        }
    }

    private static void addNumbers(String path, Dataset dataset, SizeLimits limits, NamedArrays arrays)
            throws BadFileException {
        int[] sides = dataset.getDimensions();
        limits.addValues(count(sides));
        if (count(sides) <= 1) {
            arrays.ignore(path);
        } else if (dataset.getDataType() instanceof FloatingPoint || dataset.getDataType() instanceof FixedPoint) {
            int[] reversed = IntStream.range(0, sides.length)
                    .map(i -> sides[sides.length - 1 - i])
                    .toArray();
            arrays.addMatrix(path, reversed, () -> {
                Object values = load(dataset, limits);
                return values instanceof double[] doubles
                        ? index -> doubles[index]
                        : index -> ((Number) Array.get(values, index)).doubleValue();
            });
        } else {
            arrays.addUnreadable(path, dataset.getDataType() instanceof CompoundDataType ? "complex" : "not numeric");
        }
    }

    private static long count(int[] sides) {
        return (long) IntStream.of(sides).asDoubleStream().reduce(1, (product, side) -> product * Math.abs(side));
    }

    /** Returns the values as an array of one dimension. */
    private static Object load(Dataset dataset, SizeLimits limits) throws BadFileException {
        int size = dataset.getDataType().getSize();
        require(size > 0 && size <= Double.BYTES);
        limits.addBytes(count(dataset.getDimensions()) * size);
        if (dataset instanceof ChunkedDataset chunked) {
            limits.addValues(count(chunked.getChunkDimensions()));
            checkChunks(chunked, count(chunked.getChunkDimensions()) * size + CHECKSUM_BYTES);
        }
        return dataset.getDataFlat();
    }

    /** Proves that every chunk exists and unpacks to no more than its size. The library would unpack any amount. */
    private static void checkChunks(ChunkedDataset dataset, long maxBytes) {
        List<Integer> filters =
                dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
        require(KNOWN_FILTERS.containsAll(filters) && Collections.frequency(filters, DEFLATE) <= 1);
        int[] sides = dataset.getDimensions();
        int[] steps = dataset.getChunkDimensions();
        require(IntStream.of(steps).allMatch(step -> step > 0));
        int[] offset = new int[sides.length];
        long stored = 0;
        for (int carry = 0; carry < sides.length; ) {
            ByteBuffer chunk = dataset.getRawChunkBuffer(offset);
            stored += chunk.remaining();
            require(!filters.contains(DEFLATE) || unpacksWithin(chunk, maxBytes));
            for (carry = 0; carry < sides.length && (offset[carry] += steps[carry]) >= sides[carry]; carry++) {
                offset[carry] = 0;
            }
        }
        require(stored == dataset.getStorageInBytes());
    }

    private static boolean unpacksWithin(ByteBuffer chunk, long maxBytes) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(chunk);
            byte[] scratch = new byte[1 << 13];
            int count;
            do {
                count = inflater.inflate(scratch);
            } while (count > 0 && inflater.getBytesWritten() <= maxBytes);
            return inflater.finished() && inflater.getBytesWritten() <= maxBytes;
        } catch (DataFormatException broken) {
            return false;
        } finally {
            inflater.end();
        }
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new HdfException("a part of the file does not have the size that it declares");
        }
    }
}
