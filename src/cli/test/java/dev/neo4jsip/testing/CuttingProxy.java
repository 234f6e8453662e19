package dev.neo4jsip.testing;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** Stands before a Bolt server on loopback, and cuts the connection at one of the client's messages. */
public final class CuttingProxy implements AutoCloseable {
    public static final int RUN = 0x10;
    public static final int BEGIN = 0x11;
    public static final int COMMIT = 0x12;
    public static final int PULL = 0x3f;

    private static final int HANDSHAKE_BYTES = 20;
    private static final int LATE_MILLIS = 150;

    /** What becomes of the message at which the connection is cut. The client never gets its answer. */
    public enum Fate {
        LOST,
        DELIVERED,
        /** It reaches the server when the client is already trying again. */
        LATE,
        /** It is lost, and the server does not notice the cut. */
        UNNOTICED
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Integer> messages = new CopyOnWriteArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final URI server;
    private final int step;
    private final Fate fate;
    private final boolean staysDown;
    private volatile boolean hasCut;

    /** {@code step} counts messages from 0. With -1, nothing is cut. */
    public CuttingProxy(String serverUri, int step, Fate fate, boolean staysDown) throws IOException {
        server = URI.create(serverUri);
        this.step = step;
        this.fate = fate;
        this.staysDown = staysDown;
        start(this::accept);
    }

    public String uri() {
        return "bolt://127.0.0.1:" + listener.getLocalPort();
    }

    /** The signatures of the messages so far. */
    public List<Integer> messages() {
        return messages;
    }

    public boolean hasCut() {
        return hasCut;
    }

    private void accept() throws IOException {
        while (!listener.isClosed()) {
            Socket client = listener.accept();
            if (hasCut && staysDown) {
                client.close();
            } else {
                start(() -> relay(client));
            }
        }
    }

    private void relay(Socket client) throws IOException, InterruptedException {
        try (client;
                Socket upstream = new Socket(server.getHost(), server.getPort())) {
            client.setTcpNoDelay(true);
            upstream.setTcpNoDelay(true);
            AtomicBoolean muted = new AtomicBoolean();
            CountDownLatch answered = new CountDownLatch(1);
            start(() -> {
                try {
                    byte[] buffer = new byte[8192];
                    InputStream answers = upstream.getInputStream();
                    for (int n = answers.read(buffer); n >= 0 && !muted.get(); n = answers.read(buffer)) {
                        client.getOutputStream().write(buffer, 0, n);
                    }
                } finally {
                    answered.countDown();
                }
            });
            DataInputStream in = new DataInputStream(client.getInputStream());
            byte[] handshake = in.readNBytes(HANDSHAKE_BYTES);
            // The first of the four offers asks for a longer negotiation. Without it, only messages follow.
            System.arraycopy(handshake, 8, handshake, 4, 4);
            upstream.getOutputStream().write(handshake);
            byte[] message = read(in);
            for (; !isStep(message); message = read(in)) {
                upstream.getOutputStream().write(message);
            }
            hasCut = true;
            muted.set(true);
            if (fate == Fate.LATE) {
                client.close();
                Thread.sleep(LATE_MILLIS);
            }
            if (fate == Fate.UNNOTICED) {
                client.close();
                closed.await();
            } else if (fate != Fate.LOST) {
                upstream.getOutputStream().write(message);
                answered.await();
            }
        }
    }

    private synchronized boolean isStep(byte[] message) {
        messages.add(message[3] & 0xff);
        return messages.size() - 1 == step;
    }

    /** A message is chunks, each after its length, up to an empty one. */
    private static byte[] read(DataInputStream in) throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        int length;
        do {
            length = in.readUnsignedShort();
            message.write(length >> 8);
            message.write(length);
            message.write(in.readNBytes(length));
        } while (length > 0);
        return message.toByteArray();
    }

    private interface Task {
        void run() throws IOException, InterruptedException;
    }

    private void start(Task task) {
        threads.execute(() -> {
            try {
                task.run();
            } catch (IOException | InterruptedException ended) {
                // Every task ends when one of its sockets is closed.
            }
        });
    }

    @Override
    public void close() throws IOException {
        listener.close();
        closed.countDown();
        threads.shutdown();
    }
}
