package org.wavedrive.hil.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

/**
 * Sockets with TCP_NODELAY, without which a small message can wait 40 ms for an acknowledgement. Paho asks only for
 * sockets that are not connected yet, and tells TLS from plain TCP by the factory's class.
 */
final class NoDelaySocketFactory extends SSLSocketFactory {
    private final SSLSocketFactory secure;

    private NoDelaySocketFactory(SSLSocketFactory secure) {
        this.secure = secure;
    }

    static SocketFactory secure(SSLContext context) {
        return new NoDelaySocketFactory(context.getSocketFactory());
    }

    static SocketFactory plain() {
        return new Plain();
    }

    private static Socket withNoDelay(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        return socket;
    }

    private static Socket unsupported() {
        throw new UnsupportedOperationException("this factory makes unconnected sockets only");
    }

    @Override
    public Socket createSocket() throws IOException {
        return withNoDelay(secure.createSocket());
    }

    @Override
    public Socket createSocket(Socket inner, String host, int port, boolean autoClose) throws IOException {
        return secure.createSocket(withNoDelay(inner), host, port, autoClose);
    }

    @Override
    public Socket createSocket(String host, int port) {
        return unsupported();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        return unsupported();
    }

    @Override
    public String[] getDefaultCipherSuites() {
        return secure.getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return secure.getSupportedCipherSuites();
    }

    private static final class Plain extends SocketFactory {
        @Override
        public Socket createSocket() throws IOException {
            return withNoDelay(new Socket());
        }

        @Override
        public Socket createSocket(String host, int port) {
            return unsupported();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) {
            return unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
            return unsupported();
        }
    }
}
