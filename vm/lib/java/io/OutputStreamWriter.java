package java.io;

import java.nio.charset.Charset;
import java.util.Objects;
import jem.Encoding;

public class OutputStreamWriter extends Writer {
    private final OutputStream out;
    private final Encoding encoding;
    private final char[] pending = new char[256];
    private int count;
    private boolean started;
    private boolean closed;

    public OutputStreamWriter(OutputStream out) {
        this(out, Charset.defaultCharset());
    }

    public OutputStreamWriter(OutputStream out, String charset)
            throws UnsupportedEncodingException {
        this(out, Encoding.named(charset));
    }

    public OutputStreamWriter(OutputStream out, Charset charset) {
        super(out);
        this.out = out;
        encoding = (Encoding) charset;
    }

    public String getEncoding() {
        return encoding.historicalName();
    }

    /** Half of a surrogate pair stays behind, unless the stream is closing. */
    private void drain(boolean closing) throws IOException {
        if (closed) {
            throw new IOException("Stream closed");
        }
        int whole =
                count > 0 && !closing && Character.isHighSurrogate(pending[count - 1])
                        ? count - 1
                        : count;
        if (whole > 0) {
            out.write(encoding.encode(pending, 0, whole, !started));
            started = true;
            count -= whole;
            pending[0] = pending[whole + count - 1];
        }
    }

    public void write(int c) throws IOException {
        if (count == pending.length || closed) {
            drain(false);
        }
        pending[count++] = (char) c;
    }

    public void write(char[] chars, int offset, int size) throws IOException {
        Objects.checkFromIndexSize(offset, size, chars.length);
        for (int done = 0; done < size; ) {
            if (count == pending.length || closed) {
                drain(false);
            }
            int taken = Math.min(size - done, pending.length - count);
            System.arraycopy(chars, offset + done, pending, count, taken);
            count += taken;
            done += taken;
        }
    }

    public void flush() throws IOException {
        drain(false);
        out.flush();
    }

    public void close() throws IOException {
        if (!closed) {
            drain(true);
            closed = true;
            out.flush();
            out.close();
        }
    }
}
