package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.AnnotationBehaviorFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.Internal;
import picocli.CommandLine;

/** A program that was written against a release keeps working: nothing that the release offered is gone or changed. */
class CompatibilityTest {
    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        try (Stream<Path> all = Files.list(Cli.ROOT.resolve("compatibility"))) {
            return all.filter(Files::isDirectory).sorted().toList();
        }
    }

    private static List<String> lost(Path release, Predicate<String> chosen, Collection<String> present)
            throws IOException {
        return Files.readAllLines(release.resolve("names.txt")).stream()
                .filter(chosen.and(name -> !present.contains(name)))
                .toList();
    }

    /** Returns the released types whose users would no longer compile or link against some classes. */
    private List<String> brokenTypes(Path release, Map<String, byte[]> classes) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getFilters().getExcludes().add(new AnnotationBehaviorFilter("@" + Internal.class.getName()));
        // A package-private method of the first release throws this internal type, which has since moved.
        options.getIgnoreMissingClasses()
                .setIgnoreMissingClassRegularExpression(
                        List.of(Pattern.compile(Pattern.quote("org.wavedrive.config.unit.BadValueException"))));
        options.getClassPathEntries()
                .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
        return new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(
                                        release.resolve("library.jar").toFile(), "released"),
                                new JApiCmpArchive(
                                        Surface.writeJar(classes, folder.resolve("now.jar"))
                                                .toFile(),
                                        "present"))
                        .stream()
                        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                        .map(JApiClass::getFullyQualifiedName)
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyReleasedCommandFlagKeySignalTopicAndJsonFieldIsStillThere(Path release) throws Exception {
        assertThat(lost(release, name -> true, Surface.names(release.resolve("files"), folder)))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theReleasedJavaApiIsStillThere(Path release) throws IOException {
        assertThat(brokenTypes(release, Surface.library())).isEmpty();
    }

    @Test
    void aRemovedMethodIsFound() throws Exception {
        Map<String, byte[]> classes = Surface.library();
        String file = "org/wavedrive/core/sim/Simulation.class";
        CtClass simulation = new ClassPool(true).makeClass(new ByteArrayInputStream(classes.get(file)));
        simulation.removeMethod(simulation.getDeclaredMethod("advance"));
        classes.put(file, simulation.toBytecode());
        assertThat(brokenTypes(releases().get(0), classes)).containsExactly("org.wavedrive.core.sim.Simulation");
    }

    @Test
    void aRemovedFlagIsFound() throws IOException {
        CommandLine line = Main.commandLine("");
        CommandLine.Model.CommandSpec serve = line.getSubcommands().get("serve").getCommandSpec();
        serve.remove(serve.findOption("--lockstep"));
        assertThat(lost(releases().get(0), name -> name.startsWith("flag "), Surface.flagsOf(line)))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("flag wavedrive serve --lockstep"));
    }
}
