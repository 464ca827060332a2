import java.io.*;
import java.nio.file.*;
import java.security.*;
import java.util.*;
import java.util.logging.*;
import java.util.zip.*;

/** What libraries ask of the platform: logs, checksums, privileges, resources and traces. */
@SuppressWarnings("removal")
public class Services {
    /** The JDK puts a line with the time before each record. */
    static void logging() {
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setErr(new PrintStream(captured, true));
        Logger log = Logger.getLogger("a.b");
        log.info("plain");
        log.fine("too fine");
        log.log(Level.WARNING, "{1} after {0}", new Object[] {"one", "two"});
        log.log(Level.SEVERE, "no arguments {0}", (Object[]) null);
        log.log(Level.SEVERE, () -> "supplied");
        Show.line(log.getLevel(), log.isLoggable(Level.CONFIG), log == Logger.getLogger("a.b"));
        log.setLevel(Level.ALL);
        log.finest("finer than the handler");
        log.setLevel(Level.OFF);
        log.severe("off");
        Show.line(log.getName(), Logger.getGlobal().getName(), Level.FINE, Level.INFO.intValue());
        captured.toString().lines().filter(line -> line.matches("[A-Z]+: .*")).forEach(Show::line);
    }

    static void checksums() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CheckedOutputStream out = new CheckedOutputStream(bytes, new Adler32());
        out.write(-1);
        out.write(new byte[900]);
        out.write("abcdef".getBytes(), 1, 4);
        InputStream source = new ByteArrayInputStream(bytes.toByteArray());
        CheckedInputStream in = new CheckedInputStream(source, new Adler32());
        Show.line(in.read(), in.skip(-1), in.skip(700), in.read(new byte[9]), in.skip(999));
        Show.line(in.read(), in.getChecksum().getValue(), out.getChecksum().getValue());
    }

    static Object failPrivileged(Exception thrown) throws PrivilegedActionException {
        PrivilegedExceptionAction<Object> action =
                () -> {
                    throw thrown;
                };
        return AccessController.doPrivileged(action, AccessController.getContext());
    }

    static void privileges() {
        Permission permission =
                new Permission("name") {
                    @Override
                    public boolean implies(Permission other) {
                        return equals(other);
                    }

                    @Override
                    public boolean equals(Object other) {
                        return this == other;
                    }

                    @Override
                    public int hashCode() {
                        return getName().hashCode();
                    }

                    @Override
                    public String getActions() {
                        return "";
                    }
                };
        Show.results(
                () -> AccessController.doPrivileged((PrivilegedAction<String>) () -> "done"),
                () -> failPrivileged(new IOException("checked")),
                () -> failPrivileged(new IllegalStateException("unchecked")),
                () -> System.getSecurityManager(),
                () -> Security.getProperty("no.such.property"),
                () -> permission.hashCode());
    }

    static void characters() throws IOException {
        CharArrayWriter chars = new CharArrayWriter();
        try (Writer filter = new FilterWriter(chars) {}) {
            filter.write("filtered", 1, 5);
            filter.write('!');
            filter.write(new char[] {'a', 'b'});
        }
        Reader reader = new CharArrayReader(chars.toCharArray(), 2, 99);
        Show.line(chars.size(), (char) reader.read(), new BufferedReader(reader).readLine());
        Show.failureKinds(() -> new FileWriter("no such folder/file").close());
    }

    static void reflection() {
        ClassLoader loader = Services.class.getClassLoader();
        Show.results(
                () -> loader.loadClass("Services"),
                () -> loader.loadClass("Absent"),
                () -> loader.getResourceAsStream("absent"),
                () -> Services.class.getConstructor().newInstance().getClass(),
                () -> Files.exists(Paths.get(".", "Show.java"), LinkOption.NOFOLLOW_LINKS));
        Exception traced = new Exception("outer", new Error("inner"));
        traced.addSuppressed(new Exception("suppressed"));
        traced.printStackTrace(System.out);
        Show.line(traced.getStackTrace()[0].getMethodName());
    }

    public static void main(String[] arguments) throws IOException {
        logging();
        checksums();
        privileges();
        characters();
        reflection();
    }
}
