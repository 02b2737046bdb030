package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Internal;

/** What users may build on has to stay, so nothing joins it unnoticed. */
class LibraryTest {
    static final List<JavaClass> LIBRARY =
            ArchitectureTest.CLASSES.stream().filter(LibraryTest::isOffered).toList();

    private static boolean isOffered(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && !type.getPackage().isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(LibraryTest::isOffered).orElse(true);
    }

    @Test
    void theManualListsEveryTypeOfTheLibrary() throws IOException {
        List<String> listed = Files.readAllLines(Cli.ROOT.resolve("docs/library.md")).stream()
                .filter(line -> line.startsWith("| `org.wavedrive."))
                .flatMap(line -> {
                    List<String> names = Pattern.compile("`([\\w.]+)`")
                            .matcher(line)
                            .results()
                            .map(match -> match.group(1))
                            .toList();
                    return names.stream().skip(1).map(name -> names.get(0) + "." + name);
                })
                .toList();
        assertThat(LIBRARY.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void itsSignaturesNameNothingInternal() {
        Predicate<JavaClass> internal = type -> type.getPackageName().startsWith("org.apache")
                || (type.getPackageName().startsWith("org.wavedrive") && !isOffered(type.getBaseComponentType()));
        assertThat(LIBRARY.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                && !member.isAnnotatedWith(Internal.class))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(internal))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }
}
