package org.wavedrive.hil.mqtt;

import java.net.UnknownHostException;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.link.LinkException;

/** Turns MQTT 5 reason codes and Paho's failures into messages that say what to check. */
final class ReasonCodes {
    /** This reason code and all higher codes are refusals. */
    static final int FIRST_REFUSAL = 0x80;

    private ReasonCodes() {}

    /** Returns the meaning of a reason code, as text that can follow a colon. */
    static String of(int code) {
        String words = switch (code) {
            case MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED -> "this user is not authorized; check the broker's ACL";
            case MqttReturnCode.RETURN_CODE_SERVER_UNAVAILABLE, MqttReturnCode.RETURN_CODE_SERVER_BUSY ->
                "it is busy or unavailable";
            case MqttReturnCode.RETURN_CODE_BANNED -> "this client is banned";
            case MqttReturnCode.RETURN_CODE_SERVER_SHUTTING_DOWN -> "it is shutting down";
            case MqttReturnCode.RETURN_CODE_KEEP_ALIVE_TIMEOUT -> "the keep-alive time has expired";
            case MqttReturnCode.RETURN_CODE_PACKET_TOO_LARGE -> "a message exceeds its size limit";
            case MqttReturnCode.RETURN_CODE_MESSAGE_RATE_TOO_HIGH, MqttReturnCode.RETURN_CODE_QUOTA_EXCEEDED ->
                "its quota or rate limit is exceeded";
            case MqttReturnCode.RETURN_CODE_RETAIN_NOT_SUPPORTED ->
                "it does not support retained messages, which a drive's status needs";
            case MqttReturnCode.RETURN_CODE_QOS_NOT_SUPPORTED -> "it does not support this QoS";
            case MqttReturnCode.RETURN_CODE_UNSUPPORTED_PROTOCOL_VERSION -> "it does not support MQTT 5";
            default -> "the broker's log gives the reason";
        };
        return words + String.format(" (reason code 0x%02X)", code);
    }

    /** Explains why a connection could not be made. */
    static LinkException ofConnecting(Broker broker, MqttException failure) {
        int code = failure.getReasonCode();
        if (code == MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED
                || code == MqttReturnCode.RETURN_CODE_BAD_USERNAME_OR_PASSWORD) {
            return new LinkException(Phrase.of(
                    "the broker " + broker + " refused the user or the password; check " + Broker.USER_VARIABLE
                            + " and " + Broker.PASSWORD_VARIABLE + ", or ",
                    MqttOption.MQTT_LOGIN,
                    ", and check that the broker's ACL lets this user publish under wavedrive/"));
        }
        if (code >= FIRST_REFUSAL && code <= 0xFF) {
            return new LinkException("the broker " + broker + " refused the connection: " + of(code));
        }
        Throwable root = failure;
        boolean tls = false;
        while (root.getCause() != null) {
            root = root.getCause();
            tls |= root instanceof SSLException;
        }
        String cause = root instanceof UnknownHostException
                ? "no such host"
                : Objects.requireNonNullElse(root.getMessage(), "it closed the connection");
        return new LinkException(
                Phrase.of(
                        "the broker " + broker + " cannot be reached: " + cause,
                        tls
                                ? Phrase.of("; TLS failed, so check the broker's certificate and ", MqttOption.MQTT_CA)
                                : "; check that a broker runs at this address, that it supports MQTT 5, and whether it requires TLS"));
    }
}
