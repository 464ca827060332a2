package java.io;

import java.util.Objects;

/** The death of the thread at the other end goes unnoticed. */
public class PipedInputStream extends InputStream {
    private static final int DEFAULT_SIZE = 1024;

    private final byte[] ring;
    private int first;
    private int count;
    private boolean connected;
    private boolean closed;
    private boolean ended;

    public PipedInputStream() {
        this(DEFAULT_SIZE);
    }

    public PipedInputStream(int size) {
        if (size <= 0) {
            throw new IllegalArgumentException("Pipe Size <= 0");
        }
        ring = new byte[size];
    }

    public PipedInputStream(PipedOutputStream source) throws IOException {
        this(source, DEFAULT_SIZE);
    }

    public PipedInputStream(PipedOutputStream source, int size) throws IOException {
        this(size);
        connect(source);
    }

    public void connect(PipedOutputStream source) throws IOException {
        source.connect(this);
    }

    public synchronized int read() throws IOException {
        if (!connected) {
            throw new IOException("Pipe not connected");
        }
        while (count == 0 && !ended && !closed) {
            await();
        }
        checkOpen(closed);
        if (count == 0) {
            return -1;
        }
        int value = ring[first] & 0xff;
        first = (first + 1) % ring.length;
        count--;
        notifyAll();
        return value;
    }

    public synchronized int read(byte[] target, int offset, int most) throws IOException {
        Objects.checkFromIndexSize(offset, most, target.length);
        int total = 0;
        while (total < most && (total == 0 || count > 0)) {
            int value = read();
            if (value < 0) {
                return -1;
            }
            target[offset + total++] = (byte) value;
        }
        return total;
    }

    public synchronized int available() throws IOException {
        return count;
    }

    public synchronized void close() throws IOException {
        closed = true;
        notifyAll();
    }

    protected synchronized void receive(int value) throws IOException {
        while (count == ring.length && !closed) {
            await();
        }
        checkOpen(closed || ended);
        ring[(first + count++) % ring.length] = (byte) value;
        notifyAll();
    }

    /** Returns false if another stream writes here already. */
    synchronized boolean claim() {
        boolean free = !connected;
        connected = true;
        return free;
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    private static void checkOpen(boolean closed) throws IOException {
        if (closed) {
            throw new IOException("Pipe closed");
        }
    }

    private void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }
}
