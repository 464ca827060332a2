package java.io;

import java.nio.charset.Charset;
import java.util.Objects;
import jem.Encoding;

public class InputStreamReader extends Reader {
    private InputStream in;
    private final byte[] bytes = new byte[256];
    private Encoding encoding;

    /** The first bytes are the start of a character that has not come whole. */
    private int undecoded;

    private char[] chars = {};
    private int next;

    public InputStreamReader(InputStream in) {
        this(in, Charset.defaultCharset());
    }

    public InputStreamReader(InputStream in, String charset) throws UnsupportedEncodingException {
        this(in, Encoding.named(charset));
    }

    public InputStreamReader(InputStream in, Charset charset) {
        super(in);
        this.in = in;
        encoding = (Encoding) charset;
    }

    public String getEncoding() {
        return encoding.historicalName();
    }

    private boolean fill() throws IOException {
        while (next == chars.length) {
            int got = open().read(bytes, undecoded, bytes.length - undecoded);
            int end = undecoded + Math.max(got, 0);
            if (end == 0 && got < 0) {
                return false;
            }
            int whole = got < 0 ? end : encoding.wholeEnd(bytes, end);
            chars = encoding.decode(bytes, 0, whole);
            next = 0;
            encoding = whole > 0 ? encoding.afterStart(bytes, 0, whole) : encoding;
            undecoded = end - whole;
            System.arraycopy(bytes, whole, bytes, 0, undecoded);
        }
        return true;
    }

    public int read() throws IOException {
        return next < chars.length || fill() ? chars[next++] : -1;
    }

    public int read(char[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        int total = 0;
        while (total < count && (total == 0 || ready()) && fill()) {
            int taken = Math.min(count - total, chars.length - next);
            System.arraycopy(chars, next, target, offset + total, taken);
            next += taken;
            total += taken;
        }
        return total == 0 && count > 0 ? -1 : total;
    }

    public boolean ready() throws IOException {
        return next < chars.length || open().available() > 0;
    }

    public void close() throws IOException {
        if (in != null) {
            in.close();
        }
        in = null;
        next = chars.length;
    }

    private InputStream open() throws IOException {
        if (in == null) {
            throw new IOException("Stream closed");
        }
        return in;
    }
}
