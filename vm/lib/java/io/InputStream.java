package java.io;

import java.util.Objects;

public abstract class InputStream implements Closeable {
    public static InputStream nullInputStream() {
        return new ByteArrayInputStream(new byte[0]);
    }

    public abstract int read() throws IOException;

    public int read(byte[] bytes) throws IOException {
        return read(bytes, 0, bytes.length);
    }

    public int read(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        for (int i = 0; i < count; i++) {
            int b = read();
            if (b < 0) {
                return i > 0 ? i : -1;
            }
            bytes[offset + i] = (byte) b;
        }
        return count;
    }

    public int readNBytes(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        int total = 0;
        while (total < count) {
            int got = read(bytes, offset + total, count - total);
            if (got < 0) {
                break;
            }
            total += got;
        }
        return total;
    }

    public byte[] readNBytes(int most) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        copy(all, most);
        return all.toByteArray();
    }

    public byte[] readAllBytes() throws IOException {
        return readNBytes(Integer.MAX_VALUE);
    }

    public long transferTo(OutputStream out) throws IOException {
        return copy(out, Long.MAX_VALUE);
    }

    public long skip(long count) throws IOException {
        return copy(null, count);
    }

    public void skipNBytes(long count) throws IOException {
        if (copy(null, count) < count) {
            throw new EOFException();
        }
    }

    private long copy(OutputStream out, long most) throws IOException {
        byte[] chunk = new byte[256];
        long total = 0;
        while (total < most) {
            int got = read(chunk, 0, (int) Math.min(chunk.length, most - total));
            if (got < 0) {
                break;
            }
            if (out != null) {
                out.write(chunk, 0, got);
            }
            total += got;
        }
        return total;
    }

    public int available() throws IOException {
        return 0;
    }

    public boolean markSupported() {
        return false;
    }

    public void mark(int limit) {}

    public void reset() throws IOException {
        throw new IOException("mark/reset not supported");
    }

    public void close() throws IOException {}
}
