package org.wavedrive.hil.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.config.BadInputException;

/** Parses addresses and credentials. Nothing connects here. */
class BrokerTest {
    @TempDir
    Path folder;

    /** The default ports are those that IANA assigns to MQTT. */
    @ParameterizedTest
    @CsvSource({
        "localhost, tcp://localhost:1883",
        "mqtt://localhost:7/, tcp://localhost:7",
        "mqtts://localhost, ssl://localhost:8883"
    })
    void anAddressGetsItsSchemeAndItsDefaultPort(String given, String full) throws BadInputException {
        assertThat(Broker.of(given, null, null, Map.of())).hasToString(full);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://localhost", "tcp://localhost:70000", "tcp://localhost/topic", "local host"})
    void aWrongAddressGetsAnExample(String given) {
        assertThatThrownBy(() -> Broker.of(given, null, null, Map.of()))
                .hasMessageContaining("like tcp://localhost:1883");
    }

    @Test
    void aWrongLoginFileOrCertificateFileIsNamedWithoutItsContent() throws IOException {
        Path file = Files.writeString(folder.resolve("wrong"), "s3cret\n");
        assertThatThrownBy(() -> Broker.of("localhost", file, null, Map.of()))
                .hasMessageContaining("must have two lines")
                .hasMessageNotContaining("s3cret");
        assertThatThrownBy(() -> Broker.of("ssl://localhost", null, file, Map.of()))
                .hasMessageContaining("PEM certificates")
                .hasMessageNotContaining("s3cret");
        assertThatThrownBy(() -> Broker.of("localhost", null, file, Map.of())).hasMessageContaining("only with TLS");
    }
}
