package jem;

import java.io.PrintStream;
import java.util.Objects;
import jem.vm.Native;

/** Standard output or error, in UTF-8. Nothing is buffered, so a crash loses no output. */
public final class Console extends PrintStream {
    private final int descriptor;
    private boolean closed;

    public Console(int descriptor) {
        super(null, false);
        this.descriptor = descriptor;
    }

    public void write(int b) {
        if (!closed) {
            Native.writeByte(descriptor, b);
        }
    }

    public void write(byte[] bytes, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        if (!closed) {
            Native.write(descriptor, bytes, offset, count);
        }
    }

    public void flush() {}

    public void close() {
        closed = true;
    }

    protected void emit(String text, boolean endLine) {
        if (!closed) {
            Native.writeString(descriptor, text, endLine);
        }
    }
}
