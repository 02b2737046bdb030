package org.wavedrive.hil.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.internal.NetworkModule;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.Threads;

/**
 * Paho's client, with a workaround for two leaks in version 1.2.5. First, Paho starts its reader thread and then waits
 * forever to see it running, so a broker that drops the connection at once leaks a thread. This class therefore blocks
 * reading until the first packet has been written, when all of Paho's threads have started. Second, Paho does not
 * always release its threads and its socket, so {@link #destroy} does that.
 */
final class GatedClient extends MqttAsyncClient {
    private final ScheduledExecutorService threads;
    private final CountDownLatch written = new CountDownLatch(1);
    private volatile @Nullable NetworkModule network;

    GatedClient(String address, String id) throws MqttException {
        // Paho keeps three threads busy, and needs more to connect, to disconnect and to ping.
        this(address, id, new ScheduledThreadPoolExecutor(6, task -> Threads.daemon("paho", task)));
    }

    private GatedClient(String address, String id, ScheduledExecutorService threads) throws MqttException {
        super(address, id, new MemoryPersistence(), null, threads);
        this.threads = threads;
    }

    @Override
    protected NetworkModule[] createNetworkModules(String address, MqttConnectionOptions options) throws MqttException {
        NetworkModule gate = new Gate(super.createNetworkModules(address, options)[0]);
        network = gate;
        return new NetworkModule[] {gate};
    }

    /** Closes the socket and ends the threads, whatever state the connection is in. */
    synchronized void destroy() {
        if (threads.isShutdown()) {
            return;
        }
        try {
            disconnectForcibly(0, 1, false);
            NetworkModule last = network;
            if (last != null) {
                last.stop();
            }
        } catch (MqttException | IOException alreadyGone) {
            // There is nothing left to close.
        } finally {
            threads.shutdownNow();
        }
    }

    private final class Gate implements NetworkModule {
        private final NetworkModule inner;

        Gate(NetworkModule inner) {
            this.inner = inner;
        }

        @Override
        public void start() throws IOException, MqttException {
            inner.start();
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(inner.getInputStream()) {
                @Override
                public int available() throws IOException {
                    awaitWrite();
                    return in.available();
                }

                @Override
                public int read() throws IOException {
                    awaitWrite();
                    return in.read();
                }

                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    awaitWrite();
                    return in.read(bytes, offset, length);
                }
            };
        }

        private void awaitWrite() throws InterruptedIOException {
            try {
                written.await();
            } catch (InterruptedException closing) {
                throw new InterruptedIOException();
            }
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(inner.getOutputStream()) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    written.countDown();
                    out.write(bytes, offset, length);
                }
            };
        }

        @Override
        public void stop() throws IOException {
            written.countDown();
            inner.stop();
        }

        @Override
        public String getServerURI() {
            return inner.getServerURI();
        }
    }
}
