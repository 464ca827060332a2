package java.io;

public class DataOutputStream extends FilterOutputStream implements DataOutput {
    protected int written;

    public DataOutputStream(OutputStream out) {
        super(out);
    }

    public final int size() {
        return written;
    }

    public void write(int b) throws IOException {
        writeNumber(b, 1);
    }

    public void write(byte[] bytes, int offset, int count) throws IOException {
        out.write(bytes, offset, count);
        written += count;
    }

    private void writeNumber(int value, int size) throws IOException {
        for (int shift = 8 * size - 8; shift >= 0; shift -= 8) {
            out.write(value >> shift & 0xff);
        }
        written += size;
    }

    public final void writeBoolean(boolean value) throws IOException {
        writeNumber(value ? 1 : 0, 1);
    }

    public final void writeByte(int value) throws IOException {
        writeNumber(value, 1);
    }

    public final void writeShort(int value) throws IOException {
        writeNumber(value, 2);
    }

    public final void writeChar(int value) throws IOException {
        writeNumber(value, 2);
    }

    public final void writeInt(int value) throws IOException {
        writeNumber(value, 4);
    }

    public final void writeLong(long value) throws IOException {
        writeNumber((int) (value >> 32), 4);
        writeNumber((int) value, 4);
    }

    public final void writeFloat(float value) throws IOException {
        writeInt(Float.floatToIntBits(value));
    }

    public final void writeDouble(double value) throws IOException {
        writeLong(Double.doubleToLongBits(value));
    }

    public final void writeBytes(String text) throws IOException {
        for (char c : text.toCharArray()) {
            writeNumber(c, 1);
        }
    }

    public final void writeChars(String text) throws IOException {
        for (char c : text.toCharArray()) {
            writeNumber(c, 2);
        }
    }

    public final void writeUTF(String text) throws IOException {
        char[] chars = text.toCharArray();
        int size = 0;
        for (char c : chars) {
            size += c > 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
        }
        if (size > 0xffff) {
            throw new UTFDataFormatException("encoded string too long: " + size + " bytes");
        }
        writeShort(size);
        for (char c : chars) {
            if (c > 0 && c < 0x80) {
                writeNumber(c, 1);
            } else if (c < 0x800) {
                writeNumber(0xc080 | c << 2 & 0x1f00 | c & 0x3f, 2);
            } else {
                writeNumber(0xe08080 | c << 4 & 0xf0000 | c << 2 & 0x3f00 | c & 0x3f, 3);
            }
        }
    }
}
