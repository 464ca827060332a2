package java.io;

public class PipedOutputStream extends OutputStream {
    private PipedInputStream sink;

    public PipedOutputStream() {}

    public PipedOutputStream(PipedInputStream sink) throws IOException {
        connect(sink);
    }

    public synchronized void connect(PipedInputStream sink) throws IOException {
        if (this.sink != null || !sink.claim()) {
            throw new IOException("Already connected");
        }
        this.sink = sink;
    }

    public void write(int value) throws IOException {
        if (sink == null) {
            throw new IOException("Pipe not connected");
        }
        sink.receive(value);
    }

    public void close() throws IOException {
        if (sink != null) {
            sink.end();
        }
    }
}
