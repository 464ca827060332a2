import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import org.tukaani.xz.DeltaOptions;
import org.tukaani.xz.FilterOptions;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.X86Options;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** Compresses and expands with XZ for Java, under each check and both match finders. */
public class Xz {
    static byte[] sample() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        while (text.length() < 20_000) {
            text.append("line ").append(random.nextInt(300)).append('\n');
        }
        return text.toString().getBytes();
    }

    static LZMA2Options options(int preset) throws IOException {
        LZMA2Options options = new LZMA2Options(preset);
        options.setDictSize(1 << 16);
        return options;
    }

    static void report(byte[] packed, InputStream expander) throws IOException {
        boolean whole = Arrays.equals(expander.readAllBytes(), sample());
        System.out.println(packed.length + " " + Arrays.hashCode(packed) + " " + whole);
    }

    static byte[] pack(int check, FilterOptions... filters) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(bytes, filters, check)) {
            out.write(sample());
        }
        byte[] packed = bytes.toByteArray();
        report(packed, new XZInputStream(new ByteArrayInputStream(packed)));
        return packed;
    }

    public static void main(String[] arguments) throws IOException {
        pack(XZ.CHECK_CRC32, options(1));
        pack(XZ.CHECK_SHA256, new DeltaOptions(2), new X86Options(), options(3));
        byte[] packed = pack(XZ.CHECK_CRC64, options(6));
        packed[packed.length / 2] ^= 1;
        try {
            report(packed, new XZInputStream(new ByteArrayInputStream(packed)));
        } catch (IOException damaged) {
            System.out.println(damaged);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new LZMAOutputStream(bytes, options(2), -1)) {
            out.write(sample());
        }
        packed = bytes.toByteArray();
        report(packed, new LZMAInputStream(new ByteArrayInputStream(packed)));
    }
}
