package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Schema;

/**
 * Only the extension points may depend on the type of a motor or a stage. A test for one type elsewhere would silently
 * treat a new type like the remaining ones, so other code must ask for a property such as {@code hasPhases()}.
 */
class ExtensionPointsTest {
    /** The lists of types, and the exhaustive switch that chooses a motor's plant model. */
    private static final Set<String> EXTENSION_POINTS = Set.of("MotorType.java", "StageType.java", "MotorModel.java");

    private static final List<Schema> TYPES = Stream.concat(
                    Drive.MOTOR.schemas().stream(), Drive.STAGES.schemas().stream())
            .toList();
    private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//[^\\n]*", Pattern.DOTALL);
    private static final Pattern TYPE_TEST = typeTest();

    /**
     * Matches a type's schema unless a section or a schema is built from it, a comparison with a type's name, and the
     * enum.
     */
    private static Pattern typeTest() {
        String schemas = ArchitectureTest.CLASSES.stream()
                .filter(type -> type.getPackageName().equals(Drive.class.getPackageName()))
                .flatMap(type -> type.getFields().stream())
                .filter(ExtensionPointsTest::holdsAType)
                .map(field -> field.getOwner().getSimpleName() + "\\." + field.getName())
                .collect(Collectors.joining("|"));
        String names = TYPES.stream().map(Schema::name).collect(Collectors.joining("|", "\"(?:", ")\""));
        return Pattern.compile(String.join(
                "|",
                "\\b(?:" + schemas + ")\\b(?!\\s*\\.(?:empty|extend)\\()",
                "(?:equals\\(|case )" + names,
                names + "\\.equals\\(",
                "\\bMotorType\\.(?!parametersOf\\(|schemas\\()\\w+"));
    }

    private static boolean holdsAType(JavaField field) {
        if (!field.getModifiers().contains(JavaModifier.STATIC)
                || !field.getRawType().isEquivalentTo(Schema.class)) {
            return false;
        }
        try {
            Field reflected = field.reflect();
            reflected.setAccessible(true);
            return TYPES.contains((Schema) reflected.get(null));
        } catch (IllegalAccessException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static List<String> typeTestsIn(String source) {
        return TYPE_TEST
                .matcher(COMMENT.matcher(source).replaceAll(""))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static List<Path> productSources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (DirectoryStream<Path> modules =
                Files.newDirectoryStream(Cli.ROOT, module -> Files.isDirectory(module.resolve("src/main/java")))) {
            for (Path module : modules) {
                try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
                    files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
                }
            }
        }
        return sources;
    }

    @Test
    void noCodeOutsideTheExtensionPointsTestsForAMotorOrStageType() throws IOException {
        Map<String, List<String>> found = new TreeMap<>();
        for (Path file : productSources()) {
            List<String> tests = typeTestsIn(Files.readString(file));
            if (!tests.isEmpty()) {
                found.put(file.getFileName().toString(), tests);
            }
        }
        assertThat(found).containsOnlyKeys(EXTENSION_POINTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "motor.is(Motor.PMSM)",
                "stage.schema() == Wave.SCHEMA",
                "Stage.COUPLING.equals(kind)",
                "stage.schema().name().equals(\"screw\")",
                "case \"dc\" -> 1;",
                "MotorType.of(drive)"
            })
    void aTestForATypeIsFound(String source) {
        assertThat(typeTestsIn(source)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Wave.SCHEMA\n    .empty()", "Stage.COUPLING.extend(\"belt\")", "drive.motor().hasPhases()"})
    void buildingASectionOrAskingForAPropertyIsAllowed(String source) {
        assertThat(typeTestsIn(source)).isEmpty();
    }
}
