package jem;

import java.io.PrintStream;
import java.util.Objects;
import jem.vm.Native;

/** Standard output or error, in UTF-8. Nothing is buffered, so a crash loses no output. */
public final class Console extends PrintStream {
    private final int descriptor;

    public Console(int descriptor) {
        super(null, false);
        this.descriptor = descriptor;
    }

    public void write(int b) {
        Native.writeByte(descriptor, b);
    }

    public void write(byte[] bytes, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        Native.write(descriptor, bytes, offset, count);
    }

    public void flush() {}

    public void close() {}

    protected void emit(String text, boolean endLine) {
        Native.writeString(descriptor, text, endLine);
    }
}
