package org.wavedrive.hil.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.Phrase;

/** The address of a broker, and the credentials for it. Immutable. It never shows its password. */
@Internal
public final class Broker {
    public static final String USER_VARIABLE = "WAVEDRIVE_MQTT_USER";
    public static final String PASSWORD_VARIABLE = "WAVEDRIVE_MQTT_PASSWORD";

    private final String address;
    private final SocketFactory sockets;
    /** The user and the password, or only the user, or nothing. */
    private final List<String> login;

    private Broker(String address, SocketFactory sockets, List<String> login) {
        this.address = address;
        this.sockets = sockets;
        this.login = login;
    }

    /**
     * Parses a broker's address, and reads the credentials.
     *
     * @param url such as {@code tcp://host:1883}; {@code ssl://} or {@code mqtts://} selects TLS
     * @param loginFile has the user on its first line and the password on its second; if null, they come from the
     *     environment
     * @param authority a PEM file of the certificates to trust; if null, the system's certificates are trusted
     */
    public static Broker of(
            String url, @Nullable Path loginFile, @Nullable Path authority, Map<String, String> environment)
            throws BadInputException {
        if (url.contains("@")) {
            throw new BadInputException(
                    MqttOption.MQTT.phrase(),
                    Phrase.of(
                            "other users can see a password in the address; put it in " + PASSWORD_VARIABLE
                                    + ", or use ",
                            MqttOption.MQTT_LOGIN));
        }
        URI uri;
        try {
            uri = new URI(url.contains("://") ? url : "tcp://" + url);
        } catch (URISyntaxException malformed) {
            throw badAddress();
        }
        boolean tls = Set.of("ssl", "tls", "mqtts").contains(String.valueOf(uri.getScheme()));
        if (uri.getHost() == null
                || uri.getPort() > 0xFFFF
                || !uri.getRawPath().matches("/?")
                || !(tls || Set.of("tcp", "mqtt").contains(uri.getScheme()))) {
            throw badAddress();
        }
        if (authority != null && !tls) {
            throw new BadInputException(
                    MqttOption.MQTT_CA.phrase(),
                    "certificates are used only with TLS; start the broker's address with ssl://");
        }
        String address = (tls ? "ssl://" : "tcp://") + uri.getHost() + ":"
                + (uri.getPort() >= 0 ? uri.getPort() : tls ? 8883 : 1883);
        List<String> login = loginFile != null
                ? login(loginFile)
                : Stream.of(USER_VARIABLE, PASSWORD_VARIABLE)
                        .map(name -> environment.getOrDefault(name, ""))
                        .takeWhile(value -> !value.isEmpty())
                        .toList();
        return new Broker(
                address, tls ? NoDelaySocketFactory.secure(trusting(authority)) : NoDelaySocketFactory.plain(), login);
    }

    private static BadInputException badAddress() {
        return new BadInputException(
                MqttOption.MQTT.phrase(),
                "write the broker's address like tcp://localhost:1883, or ssl://host:8883 for TLS");
    }

    private static List<String> login(Path file) throws BadInputException {
        List<String> lines =
                Source.read(file).text().lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() != 2) {
            throw new BadInputException(
                    file.toString(), "the login file must have two lines: the user, and then the password");
        }
        return List.of(lines.get(0).strip(), lines.get(1));
    }

    private static SSLContext trusting(@Nullable Path authority) throws BadInputException {
        try {
            if (authority == null) {
                return SSLContext.getDefault();
            }
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(
                            Source.read(authority).text().getBytes(UTF_8)))) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new GeneralSecurityException("the file contains no certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException unreadable) {
            throw new BadInputException(
                    String.valueOf(authority),
                    "the file cannot be read as PEM certificates: " + unreadable.getMessage());
        }
    }

    void configure(MqttConnectionOptions options) {
        options.setSocketFactory(sockets);
        if (!login.isEmpty()) {
            options.setUserName(login.get(0));
        }
        if (login.size() > 1) {
            options.setPassword(login.get(1).getBytes(UTF_8));
        }
    }

    /** Returns the broker's address. */
    @Override
    public String toString() {
        return address;
    }
}
