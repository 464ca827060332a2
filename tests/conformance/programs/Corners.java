import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.Writer;
import java.text.NumberFormat;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.Vector;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Illegal arguments, closed streams, pipes and other things that test suites like to try. */
public class Corners {
    public static void main(String[] arguments) throws Exception {
        refusals();
        Duration span = Duration.ofMillis(1500).plusHours(26).plusSeconds(61);
        AtomicReferenceArray<String> names = new AtomicReferenceArray<>(new String[] {"a", "b"});
        Show.line(span.toHoursPart(), span.toMinutesPart(), span.toMillisPart(), span);
        Show.line(names.getAndSet(0, "c"), names.compareAndSet(1, "c", "d"), names);
        Show.line(NumberFormat.getCurrencyInstance(Locale.US).format(-1234.5));
        Show.line((Object) Object.class instanceof Serializable);
        Show.line("  a \n\n   b".stripIndent(), "  a\n".stripIndent(), "  a\n ".stripIndent());
        pipes();
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, "UTF-8").println("direct");
        System.out.close();
        System.out.println("lost");
    }

    static void refusals() throws IOException {
        Reader closed = new InputStreamReader(InputStream.nullInputStream());
        closed.close();
        Writer finished = new BufferedWriter(new StringWriter());
        finished.close();
        Show.failures(
                () -> closed.read(),
                () -> finished.write('a'),
                () -> Integer.decode(""),
                () -> Long.decode("#-1"),
                () -> String.format("%.2d", 1),
                () -> String.format("%05s", "a"),
                () -> String.format("%,x", 1),
                () -> new Vector<>().removeElementAt(-1),
                () -> new ExceptionInInitializerError("a").initCause(null),
                () -> TimeZone.getTimeZone("GMT").getOffset(1, 2000, 12, 1, 1, 0),
                () -> new PipedInputStream().read());
        Show.failureKinds(() -> Executors.newCachedThreadPool().invokeAny(List.of()));
    }

    static void pipes() throws IOException {
        PipedOutputStream out = new PipedOutputStream();
        PipedInputStream in = new PipedInputStream(out, 64);
        new Thread(() -> {
            try (PrintStream sender = new PrintStream(out)) {
                sender.print("0123456789".repeat(6));
            }
        }).start();
        Show.line(new String(in.readAllBytes()));
        Show.failures(() -> out.connect(in), () -> out.write(1));
    }
}
