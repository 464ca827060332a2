package java.util.zip;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

public class CheckedInputStream extends FilterInputStream {
    private static final int SKIP_BUFFER_BYTES = 512;

    private final Checksum checksum;

    public CheckedInputStream(InputStream in, Checksum checksum) {
        super(in);
        this.checksum = checksum;
    }

    public int read() throws IOException {
        int b = in.read();
        if (b >= 0) {
            checksum.update(b);
        }
        return b;
    }

    public int read(byte[] bytes, int offset, int count) throws IOException {
        int got = in.read(bytes, offset, count);
        if (got >= 0) {
            checksum.update(bytes, offset, got);
        }
        return got;
    }

    /** Skipped bytes count too, so they are read. */
    public long skip(long count) throws IOException {
        byte[] buffer = new byte[SKIP_BUFFER_BYTES];
        long left = count;
        for (int got = 0; left > 0 && got >= 0; left -= Math.max(got, 0)) {
            got = read(buffer, 0, (int) Math.min(left, buffer.length));
        }
        return count - left;
    }

    public Checksum getChecksum() {
        return checksum;
    }
}
