package org.wavedrive.tuning.loop;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wavedrive.core.Internal;

/**
 * A linear system: {@code x(k + 1) = A x(k) + B u(k)} and {@code y = C x + D u}, in SI units. The matrices are arrays of rows,
 * which must not be changed.
 *
 * @param sampleTime in s; 0 for a continuous system, whose first equation gives {@code dx/dt}
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record StateSpace(
        double sampleTime,
        List<Variable> states,
        List<Variable> inputs,
        List<Variable> outputs,
        double[][] a,
        double[][] b,
        double[][] c,
        double[][] d) {
    /** A state, an input or an output, with its SI unit. */
    public record Variable(String name, String unit) {}

    /** One sample of a linear system that has one input and one output. */
    @FunctionalInterface
    interface Step {
        /** Advances the state in place, and returns the output as it was before. */
        double advance(double[] state, double input);
    }

    /** Finds the matrices of a step by applying it to each unit vector. States that take no part in the response are left out. */
    static StateSpace of(double sampleTime, List<Variable> states, Variable input, Variable output, Step step) {
        int size = states.size();
        double[][] next = new double[size + 1][size];
        double[] outputs = new double[size + 1];
        for (int i = 0; i < size; i++) {
            next[i][i] = 1;
            outputs[i] = step.advance(next[i], 0);
        }
        outputs[size] = step.advance(next[size], 1);
        BitSet used = connected(size, i -> next[size][i] != 0, (from, to) -> next[from][to] != 0);
        used.and(connected(size, i -> outputs[i] != 0, (to, from) -> next[from][to] != 0));
        if (used.isEmpty()) {
            // The gain is 0. One state stays, because programs disagree on the shapes of empty matrices.
            used.set(0);
        }
        return new StateSpace(
                sampleTime,
                used.stream().mapToObj(states::get).toList(),
                List.of(input),
                List.of(output),
                used.stream()
                        .mapToObj(row ->
                                used.stream().mapToDouble(i -> next[i][row]).toArray())
                        .toArray(double[][]::new),
                used.stream().mapToObj(row -> new double[] {next[size][row]}).toArray(double[][]::new),
                new double[][] {used.stream().mapToDouble(i -> outputs[i]).toArray()},
                new double[][] {{outputs[size]}});
    }

    /** Returns the states that some path of links leads to from the first ones. */
    private static BitSet connected(int size, IntPredicate first, BiPredicate<Integer, Integer> linked) {
        BitSet found = new BitSet();
        IntStream.range(0, size).filter(first).forEach(found::set);
        BitSet open = (BitSet) found.clone();
        for (int from = open.nextSetBit(0); from >= 0; from = open.nextSetBit(0)) {
            open.clear(from);
            for (int to = 0; to < size; to++) {
                if (!found.get(to) && linked.test(from, to)) {
                    found.set(to);
                    open.set(to);
                }
            }
        }
        return found;
    }
}
