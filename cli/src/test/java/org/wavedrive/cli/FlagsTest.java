package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.text.UserOption;
import picocli.CommandLine;

/** Only the command line knows the names of its flags. */
class FlagsTest {
    /** These drive the command line from outside. */
    private static final Set<String> MODULES_WITH_FLAGS = Set.of("cli", "bench", "archive");

    private static Stream<String> flags(CommandLine command) {
        return Stream.concat(
                command.getCommandSpec().options().stream().map(option -> option.longestName()),
                command.getSubcommands().values().stream().flatMap(FlagsTest::flags));
    }

    @Test
    void noOtherModuleNamesAFlag() throws IOException {
        Pattern flag = Pattern.compile(flags(Main.commandLine(""))
                .distinct()
                .collect(Collectors.joining("|", "\"--\"|(?<![\\w-])(", ")(?![\\w-])")));
        List<Path> files = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Cli.ROOT)) {
            for (Path source : modules.filter(module ->
                            !MODULES_WITH_FLAGS.contains(module.getFileName().toString()))
                    .map(module -> module.resolve("src/main"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> all = Files.walk(source)) {
                    all.filter(file -> file.toString().matches(".*\\.(java|html|js|toml|h|txt)"))
                            .forEach(files::add);
                }
            }
        }

        assertThat(files)
                .hasSizeGreaterThan(300)
                .allSatisfy(file -> assertThat(Files.readAllLines(file))
                        .as(file.toString())
                        .filteredOn(flag.asPredicate())
                        .isEmpty());
    }

    @Test
    void everyOptionThatAMessageCanNameIsAFlag() {
        List<String> named = ArchitectureTest.CLASSES.stream()
                .filter(type -> type.isEnum() && type.isAssignableTo(UserOption.class))
                .flatMap(type -> Stream.of(type.reflect().getEnumConstants()))
                .map(option -> Flags.of((UserOption) option))
                .toList();

        assertThat(named)
                .contains("--set", "--phase-margin", "--period")
                .isSubsetOf(flags(Main.commandLine("")).toList());
    }
}
