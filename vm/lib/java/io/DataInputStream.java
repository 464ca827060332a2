package java.io;

public class DataInputStream extends FilterInputStream implements DataInput {
    public DataInputStream(InputStream in) {
        super(in);
    }

    public final void readFully(byte[] bytes) throws IOException {
        readFully(bytes, 0, bytes.length);
    }

    public final void readFully(byte[] bytes, int offset, int count) throws IOException {
        if (in.readNBytes(bytes, offset, count) < count) {
            throw new EOFException();
        }
    }

    public final int skipBytes(int count) throws IOException {
        return (int) in.skip(count);
    }

    private int readNumber(int size) throws IOException {
        int value = 0;
        for (int i = 0; i < size; i++) {
            int b = in.read();
            if (b < 0) {
                throw new EOFException();
            }
            value = value << 8 | b;
        }
        return value;
    }

    public final boolean readBoolean() throws IOException {
        return readNumber(1) != 0;
    }

    public final byte readByte() throws IOException {
        return (byte) readNumber(1);
    }

    public final int readUnsignedByte() throws IOException {
        return readNumber(1);
    }

    public final short readShort() throws IOException {
        return (short) readNumber(2);
    }

    public final int readUnsignedShort() throws IOException {
        return readNumber(2);
    }

    public final char readChar() throws IOException {
        return (char) readNumber(2);
    }

    public final int readInt() throws IOException {
        return readNumber(4);
    }

    public final long readLong() throws IOException {
        return (long) readNumber(4) << 32 | readNumber(4) & 0xffffffffL;
    }

    public final float readFloat() throws IOException {
        return Float.intBitsToFloat(readInt());
    }

    public final double readDouble() throws IOException {
        return Double.longBitsToDouble(readLong());
    }

    public final String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        int b = in.read();
        for (; b >= 0 && b != '\n' && b != '\r'; b = in.read()) {
            line.append((char) b);
        }
        int following = b == '\r' ? in.read() : -1;
        if (following >= 0 && following != '\n') {
            PushbackInputStream pushback =
                    in instanceof PushbackInputStream old ? old : new PushbackInputStream(in);
            pushback.unread(following);
            in = pushback;
        }
        return b < 0 && line.length() == 0 ? null : line.toString();
    }

    public final String readUTF() throws IOException {
        return readUTF(this);
    }

    public static final String readUTF(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readUnsignedShort()];
        in.readFully(bytes);
        char[] chars = new char[bytes.length];
        int count = 0;
        for (int i = 0; i < bytes.length; ) {
            int lead = bytes[i] & 0xff;
            int end = i + (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : 3);
            if (lead >= 0xf0 || lead >> 6 == 2) {
                throw new UTFDataFormatException("malformed input around byte " + i);
            }
            if (end > bytes.length) {
                throw new UTFDataFormatException("malformed input: partial character at end");
            }
            int c = lead < 0x80 ? lead : lead & 0x1f;
            while (++i < end) {
                if ((bytes[i] & 0xc0) != 0x80) {
                    throw new UTFDataFormatException(
                            "malformed input around byte " + (lead < 0xe0 ? end : end - 1));
                }
                c = c << 6 | bytes[i] & 0x3f;
            }
            chars[count++] = (char) c;
        }
        return new String(chars, 0, count);
    }
}
