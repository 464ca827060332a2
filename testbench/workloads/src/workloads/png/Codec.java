package workloads.png;

import com.jcraft.jzlib.CRC32;
import com.jcraft.jzlib.Deflater;
import com.jcraft.jzlib.Inflater;
import com.jcraft.jzlib.JZlib;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import workloads.common.Bytes;
import workloads.common.Check;

/** Writes and reads PNG files of 8-bit RGB pixels, with one data chunk and no interlacing. */
final class Codec {
    private static final byte[] SIGNATURE = Bytes.fromHex("89504e470d0a1a0a");
    private static final int IHDR = 0x49484452;
    private static final int IDAT = 0x49444154;
    private static final int IEND = 0x49454e44;
    /** The length, type and CRC around a chunk's data. */
    private static final int CHUNK_OVERHEAD = 12;
    // With zlib's defaults, one deflater would need more than 256 KB.
    private static final int WINDOW_BITS = 10;
    private static final int MEMORY_LEVEL = 3;

    private final byte[] file;
    private int position = SIGNATURE.length;

    private Codec(byte[] file) {
        this.file = file;
    }

    static byte[] encode(Image image) {
        byte[] header = new byte[13];
        Bytes.putInt(header, 0, image.width);
        Bytes.putInt(header, 4, image.rows.length);
        header[8] = 8; // bits per sample
        header[9] = 2; // RGB
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(SIGNATURE, 0, SIGNATURE.length);
        writeChunk(out, IHDR, header);
        writeChunk(out, IDAT, deflate(Filters.apply(image)));
        writeChunk(out, IEND, new byte[0]);
        return out.toByteArray();
    }

    static Image decode(byte[] file) {
        Check.equal(SIGNATURE, Arrays.copyOf(file, SIGNATURE.length), "the signature");
        Codec reader = new Codec(file);
        byte[] header = reader.readChunk(IHDR);
        Image image = new Image(Bytes.getInt(header, 0), Bytes.getInt(header, 4));
        Filters.undo(inflate(reader.readChunk(IDAT), Filters.filteredLength(image)), image);
        reader.readChunk(IEND);
        Check.equal(0xae426082, Bytes.getInt(file, file.length - 4), "the CRC that ends every PNG");
        return image;
    }

    private static void writeChunk(ByteArrayOutputStream out, int type, byte[] data) {
        byte[] chunk = new byte[data.length + CHUNK_OVERHEAD];
        Bytes.putInt(chunk, 0, data.length);
        Bytes.putInt(chunk, 4, type);
        System.arraycopy(data, 0, chunk, 8, data.length);
        Bytes.putInt(chunk, 8 + data.length, crc(chunk, 4, 4 + data.length));
        out.write(chunk, 0, chunk.length);
    }

    private byte[] readChunk(int type) {
        int length = Bytes.getInt(file, position);
        int start = position + 8;
        Check.equal(type, Bytes.getInt(file, position + 4), "the type of a chunk");
        Check.equal(Bytes.getInt(file, start + length), crc(file, position + 4, 4 + length),
                "the CRC of a chunk");
        position += length + CHUNK_OVERHEAD;
        return Arrays.copyOfRange(file, start, start + length);
    }

    private static int crc(byte[] bytes, int start, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, start, length);
        return (int) crc.getValue();
    }

    private static byte[] deflate(byte[] data) {
        byte[] packed = new byte[data.length + data.length / 8 + 64];
        Deflater deflater = new Deflater();
        Check.equal(JZlib.Z_OK,
                deflater.init(JZlib.Z_DEFAULT_COMPRESSION, WINDOW_BITS, MEMORY_LEVEL), "init");
        deflater.setInput(data);
        deflater.setOutput(packed);
        Check.equal(JZlib.Z_STREAM_END, deflater.deflate(JZlib.Z_FINISH), "deflate's status");
        return Arrays.copyOf(packed, (int) deflater.getTotalOut());
    }

    private static byte[] inflate(byte[] packed, int length) {
        byte[] data = new byte[length];
        Inflater inflater = new Inflater();
        Check.equal(JZlib.Z_OK, inflater.init(WINDOW_BITS), "init");
        inflater.setInput(packed);
        inflater.setOutput(data);
        Check.equal(JZlib.Z_STREAM_END, inflater.inflate(JZlib.Z_NO_FLUSH), "inflate's status");
        Check.equal(length, (int) inflater.getTotalOut(), "the inflated length");
        return data;
    }
}
