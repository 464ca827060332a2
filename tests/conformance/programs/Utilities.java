import java.io.IOException;
import java.io.StreamTokenizer;
import java.io.StringReader;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.DecimalFormat;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.DoubleStream;

/** DecimalFormat, StreamTokenizer, Duration, Instant, UUID, SplittableRandom and digests. */
public class Utilities {
    public static void main(String[] arguments) throws Exception {
        for (String pattern :
                new String[] {
                    "0.00",
                    "#.##",
                    "#,##0.0#",
                    "#.00",
                    "000",
                    "#",
                    "0.0%",
                    "0.###E0",
                    "$#,###.00;(#)"
                }) {
            DecimalFormat format = new DecimalFormat(pattern);
            Show.line(
                    pattern,
                    DoubleStream.of(0, -0.001, 0.125, 0.135, 2.5, -1234567.891, 9.9999, 1e21)
                            .mapToObj(format::format)
                            .toList(),
                    format.format(12345L));
        }
        Show.line(
                NumberFormat.getInstance(Locale.US).format(1234.56789),
                NumberFormat.getIntegerInstance(Locale.US).format(1e6),
                Math.fma(0.1, 10, -1));
        tokens();
        digests();
        SplittableRandom random = new SplittableRandom(1);
        Show.line(
                random.nextInt(),
                random.nextInt(100),
                random.nextInt(64),
                random.nextLong(),
                random.nextLong(5, 99),
                random.nextDouble(),
                random.nextBoolean());
        Instant then = Instant.ofEpochMilli(1_700_000_000_120L);
        Duration span = Duration.between(then, then.plus(Duration.ofMinutes(61)).plusMillis(1500));
        Show.line(
                then,
                Instant.EPOCH,
                span,
                span.toMillis(),
                span.dividedBy(-7),
                span.hashCode(),
                Duration.ZERO);
        UUID id = new UUID(0x123456789abcdefL, -2);
        Show.line(
                id,
                id.hashCode(),
                UUID.fromString(id.toString()).equals(id),
                UUID.randomUUID().version());
    }

    static void digests() throws NoSuchAlgorithmException {
        for (String name : new String[] {"MD5", "SHA-1", "SHA-256"}) {
            MessageDigest digest = MessageDigest.getInstance(name);
            for (int length : new int[] {0, 55, 56, 130}) {
                Show.line(
                        name,
                        new BigInteger(1, digest.digest("x".repeat(length).getBytes()))
                                .toString(16));
            }
        }
    }

    static void tokens() throws IOException {
        StreamTokenizer in =
                new StreamTokenizer(
                        new StringReader(
                                "x1 = -2.5 - 'a\\tb\\101' /* gone\n */ + .5 // too\r\nEnd"));
        in.ordinaryChar('/');
        in.slashSlashComments(true);
        in.slashStarComments(true);
        in.eolIsSignificant(true);
        while (in.nextToken() != StreamTokenizer.TT_EOF) {
            Show.line(in.ttype, in.sval, in.nval, in.lineno());
        }
    }
}
