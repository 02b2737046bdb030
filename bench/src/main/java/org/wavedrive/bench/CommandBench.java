package org.wavedrive.bench;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.GearFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.Assembly;
import org.wavedrive.gear.mesh.Dimensions;
import org.wavedrive.gear.mesh.PartErrors;
import org.wavedrive.gear.mesh.Position;
import org.wavedrive.gear.mesh.Structure;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Times complete commands, each in a new JVM, as a user runs them. The first argument is {@code start}, {@code tuning}
 * or {@code mesh}. The second is the path of the launcher.
 */
public final class CommandBench {
    private static final int ROUNDS = 5;

    private final TempFolder temp;
    private final String launcher;

    private CommandBench(TempFolder temp, String launcher) {
        this.temp = temp;
        this.launcher = launcher;
    }

    public static void main(String[] args) throws IOException, BadFileException, BadInputException {
        try (TempFolder temp = new TempFolder()) {
            CommandBench bench = new CommandBench(temp, args[1]);
            bench.seconds("run stepping-positioner");
            switch (args[0]) {
                case "start" -> bench.start();
                case "tuning" -> bench.tuning();
                default -> bench.mesh();
            }
        }
    }

    private double seconds(String command) {
        return Workload.seconds(() -> temp.run(Stream.concat(Stream.of(launcher), Stream.of(command.split(" ")))
                .toArray(String[]::new)));
    }

    private void start() {
        for (String command : List.of("--version", "run stepping-positioner")) {
            System.out.printf("%-60s%6.2f s%n", command, Workload.median(ROUNDS, () -> seconds(command)));
        }
    }

    private void printTime(String command) {
        System.out.printf("%-60s%6.2f s%n", command, seconds(command));
    }

    private void tuning() throws IOException, BadFileException, BadInputException {
        // A stepper has no loop to tune.
        Presets.NAMES.stream()
                .filter(preset -> !preset.startsWith("stepper"))
                .forEach(preset -> printTime("tune " + preset));
        sweep(1000, 3);
        sweep(4000, 1);
        readLog(1_000_000);
        double[] small = readLog(1_000_000);
        double[] large = readLog(10_000_000);
        System.out.printf(
                "Reading 10 million rows of 4 columns takes %.1f s and %.0f MB: %.1f times the time and %.1f times the memory of 1 million rows.%n",
                large[0], large[1] / 1e6, large[0] / small[0], large[1] / small[1]);
    }

    private void sweep(int runs, int rounds) {
        String sweep = "sweep stepping-positioner --set duration=2s --vary motor.resistance=24ohm+-10% "
                + "--vary screw.friction_coefficient=0.1..0.14 --restart --samples " + runs + " --threads ";
        double oneThread = Workload.median(rounds, () -> seconds(sweep + 1));
        double twoThreads = Workload.median(rounds, () -> seconds(sweep + 2));
        System.out.printf(
                "%d runs of 2 s take %.1f s on one thread and %.1f s on two: %.2f times as fast.%n",
                runs, oneThread, twoThreads, oneThread / twoThreads);
    }

    /** Writes a log and reads it. Returns the read time in s and the peak use of the old generation in bytes. */
    private double[] readLog(int rows) throws IOException, BadFileException {
        Path file = temp.folder.resolve("log.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("t [ms];x [mm];v [mm/s];u [V]\n");
            for (int row = 0; row < rows; row++) {
                out.write((10_000_000 + row) + ";" + row % 977 + "," + row % 8191 + ";-" + row % 89 + ",25;0,"
                        + row % 65_521 + "\n");
            }
        }
        MemoryPoolMXBean oldGeneration = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().contains("Tenured"))
                .findFirst()
                .orElseThrow();
        System.gc();
        oldGeneration.resetPeakUsage();
        long start = System.nanoTime();
        if (Log.read(file, LogOptions.NONE).rows() != rows) {
            throw new IllegalStateException("the log reader did not return all " + rows + " rows");
        }
        return new double[] {
            (System.nanoTime() - start) / 1e9,
            (double) oldGeneration.getPeakUsage().getUsed()
        };
    }

    private void mesh() throws BadInputException {
        for (Map.Entry<String, Double> point :
                List.of(Map.entry("cam-160-error", 80.0), Map.entry("cam-160-interference", 1200.0))) {
            Section file = GearFile.read(Presets.gear(point.getKey()), List.of(), values -> values);
            Dimensions gear = Dimensions.of(file);
            Structure structure = new Structure(gear);
            PartErrors errors = PartErrors.worstCase(file.get(Gear.ERRORS), gear.bore());
            Assembly reused = new Assembly(structure, errors);
            PrimitiveIterator.OfDouble angles =
                    DoubleStream.iterate(0, angle -> angle + 0.2).iterator();
            ToDoubleFunction<Supplier<Assembly>> time = assembly -> 1e3
                    * Workload.median(
                            101,
                            () -> Workload.seconds(() ->
                                    assembly.get().solve(new Position(angles.nextDouble(), 0), point.getValue())));
            System.out.printf(
                    "One position of %s at %.0f Nm: %.1f ms from a cold start, %.1f ms from the previous position.%n",
                    point.getKey(),
                    point.getValue(),
                    time.applyAsDouble(() -> new Assembly(structure, errors)),
                    time.applyAsDouble(() -> reused));
        }
        printTime("mesh error cam-160-error --torque 80Nm");
        printTime("mesh interference cam-160-interference");
    }
}
