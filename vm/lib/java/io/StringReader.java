package java.io;

import java.util.Objects;

public class StringReader extends Reader {
    private String text;
    private int next;
    private int mark;

    public StringReader(String text) {
        this.text = Objects.requireNonNull(text);
    }

    private int remaining() throws IOException {
        if (text == null) {
            throw new IOException("Stream closed");
        }
        return text.length() - next;
    }

    public int read() throws IOException {
        return remaining() > 0 ? text.charAt(next++) : -1;
    }

    public int read(char[] chars, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, chars.length);
        int taken = Math.min(count, remaining());
        text.getChars(next, next + taken, chars, offset);
        next += taken;
        return taken == 0 && count > 0 ? -1 : taken;
    }

    public boolean ready() throws IOException {
        return remaining() >= 0;
    }

    public boolean markSupported() {
        return true;
    }

    public void mark(int limit) {
        mark = next;
    }

    public void reset() {
        next = mark;
    }

    public void close() {
        text = null;
    }
}
