import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.PushbackInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Scanner;
import java.util.TreeMap;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Streams, readers, writers and files. It runs in the folder of its own source. */
public class InputOutput {
    static final String TEXT = "héllo €\uD83D\uDE00\0\r\nsecond\rthird\n\n".repeat(30);

    public static void main(String[] arguments) throws IOException {
        data();
        text();
        marks();
        printers();
        files();
        scanning();
        buffers();
    }

    static void data() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes, 8))) {
            out.writeBoolean(true);
            out.writeByte(-2);
            out.writeShort(-3);
            out.writeChar('€');
            out.writeInt(-4);
            out.writeLong(Long.MIN_VALUE + 5);
            out.writeFloat(1.5f);
            out.writeDouble(-2.25);
            out.writeUTF(TEXT.substring(0, 10));
            Show.line(out.size());
        }
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        Show.line(
                bytes.toByteArray(),
                in.readBoolean(),
                in.readUnsignedByte(),
                in.readShort(),
                in.readChar(),
                in.readInt(),
                in.readLong(),
                in.readFloat(),
                in.readDouble(),
                in.readUTF().hashCode(),
                in.read());
        Show.results(
                in::readInt,
                () ->
                        new DataInputStream(new ByteArrayInputStream(new byte[] {0, 2, -61, 65}))
                                .readUTF());
    }

    static void text() throws IOException {
        for (String charset : new String[] {"UTF-8", "UTF-16", "ISO-8859-1"}) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (BufferedWriter out =
                    new BufferedWriter(new OutputStreamWriter(bytes, charset), 8)) {
                out.write(TEXT);
                out.append('x').append("yz", 0, 1);
                out.newLine();
            }
            CRC32 crc = new CRC32();
            Adler32 adler = new Adler32();
            crc.update(bytes.toByteArray());
            adler.update(bytes.toByteArray());
            BufferedReader in =
                    new BufferedReader(
                            new InputStreamReader(
                                    new ByteArrayInputStream(bytes.toByteArray()), charset),
                            7);
            Show.line(
                    bytes.size(),
                    crc.getValue(),
                    adler.getValue(),
                    in.read(),
                    in.skip(2),
                    in.lines().toList().hashCode(),
                    in.readLine());
            in.close();
            Show.results(in::read);
        }
    }

    static void marks() throws IOException {
        InputStream in =
                new BufferedInputStream(new ByteArrayInputStream(TEXT.getBytes("UTF-8")), 4);
        Show.failures(in::reset);
        in.skip(3);
        in.mark(20);
        byte[] first = in.readNBytes(15);
        in.reset();
        PushbackInputStream pushback = new PushbackInputStream(in, 2);
        pushback.unread(new byte[] {1, 2});
        Show.failures(() -> pushback.unread(3));
        Show.line(
                first,
                pushback.readNBytes(5),
                pushback.available(),
                pushback.transferTo(OutputStream.nullOutputStream()));
    }

    static void printers() throws IOException {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        writer.printf("%03d", 7).append(' ').println(new char[] {'a'});
        writer.print(1.5f);
        writer.print((Object) null);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(bytes, true, "UTF-8");
        stream.println(text + "é");
        stream.close();
        stream.print("late");
        Show.line(bytes.toString("UTF-8"), stream.checkError(), writer.checkError());
        PrintWriter console =
                new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)));
        console.println("second");
        System.out.println("first");
        console.flush();
    }

    static void files() throws IOException {
        File file = new File("./Show.java");
        try (BufferedReader in = new BufferedReader(new FileReader(file));
                InputStream raw = new FileInputStream(file)) {
            Show.line(
                    file.exists(),
                    file.length(),
                    file.getName(),
                    file.getParent(),
                    in.readLine(),
                    raw.available(),
                    raw.readAllBytes().length,
                    Files.readAllLines(Path.of("Show.java")).hashCode());
        }
        Show.results(
                () -> new FileInputStream("absent"),
                () -> Files.readString(Path.of("absent")),
                () -> new File("a//b/", "c"));
    }

    static void scanning() throws IOException {
        Scanner in = new Scanner("3 -4.5 word true\nrest of line\n9999999999");
        Show.line(
                in.nextInt(),
                in.hasNextInt(),
                in.nextDouble(),
                Show.outcome(in::nextInt),
                in.next(),
                in.nextBoolean(),
                in.nextLine(),
                in.nextLine(),
                in.nextLong(),
                in.hasNext(),
                Show.outcome(in::nextLine),
                new Scanner(System.in).hasNextLine());
        new Scanner("a,,b").useDelimiter(",").forEachRemaining(Show::line);
        Properties properties = new Properties();
        properties.load(new StringReader("# note\na = 1\nb:two \\\n  lines\nc\\ d \\u0041\\t\ne"));
        Show.line(new TreeMap<>(properties), properties.getProperty("z", "none"));
    }

    static void buffers() {
        ByteBuffer buffer =
                ByteBuffer.allocate(20)
                        .putInt(-2)
                        .put((byte) 7)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putDouble(1.5)
                        .putShort((short) 258)
                        .flip();
        Show.line(
                buffer.toString(),
                buffer.array(),
                buffer.hashCode(),
                buffer.getInt(),
                buffer.get(),
                buffer.getDouble(),
                buffer.getChar(13) + 0,
                Show.outcome(buffer::getInt),
                buffer.compact().position(),
                Show.outcome(() -> buffer.limit(21)));
    }
}
