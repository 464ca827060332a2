package java.lang;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Properties;
import jem.Console;
import jem.vm.Native;

public final class System {
    // Not final, so that setIn, setOut and setErr can be plain Java.
    public static InputStream in = new ByteArrayInputStream(new byte[0]);
    public static PrintStream out = new Console(Native.STDOUT);
    public static PrintStream err = new Console(Native.STDERR);

    /** The clock starts at 2000-01-01T00:00Z in every run, so that runs repeat exactly. */
    private static final long MILLIS_AT_RESET = 946_684_800_000L;

    private static Properties properties;

    private System() {}

    public static void setIn(InputStream stream) {
        in = stream;
    }

    public static void setOut(PrintStream stream) {
        out = stream;
    }

    public static void setErr(PrintStream stream) {
        err = stream;
    }

    public static native void arraycopy(
            Object from, int fromIndex, Object to, int toIndex, int count);

    public static native int identityHashCode(Object object);

    /** Time since reset, from the cycle counter. */
    public static native long nanoTime();

    public static long currentTimeMillis() {
        return MILLIS_AT_RESET + nanoTime() / 1_000_000;
    }

    public static String lineSeparator() {
        return "\n";
    }

    public static SecurityManager getSecurityManager() {
        return null;
    }

    public static String getProperty(String key) {
        return getProperty(key, null);
    }

    public static String getProperty(String key, String otherwise) {
        return getProperties().getProperty(checked(key), otherwise);
    }

    public static String setProperty(String key, String value) {
        return (String) getProperties().setProperty(checked(key), value);
    }

    public static String clearProperty(String key) {
        return (String) getProperties().remove(checked(key));
    }

    /** The guest has no environment. */
    public static String getenv(String name) {
        return null;
    }

    public static Map<String, String> getenv() {
        return Map.of();
    }

    public static void gc() {
        Runtime.collect();
    }

    public static void runFinalization() {
        Runtime.getRuntime().runFinalization();
    }

    public static void exit(int status) {
        Runtime.exitWith(status);
    }

    private static String checked(String key) {
        if (key == null) {
            throw new NullPointerException("key can't be null");
        }
        if (key.isEmpty()) {
            throw new IllegalArgumentException("key can't be empty");
        }
        return key;
    }

    public static synchronized Properties getProperties() {
        if (properties == null) {
            properties = new Properties();
            String[][] defaults = {
                {"file.encoding", "UTF-8"},
                {"file.separator", "/"},
                {"java.specification.version", "17"},
                {"java.vendor", "jemsim"},
                {"java.version", "17"},
                {"java.vm.name", "jemsim"},
                {"java.vm.vendor", "jemsim"},
                {"java.vm.version", "17"},
                {"line.separator", lineSeparator()},
                {"microedition.configuration", "CLDC-1.1"},
                {"microedition.encoding", "UTF-8"},
                {"microedition.platform", "jemsim"},
                {"os.arch", "riscv32"},
                {"os.name", "jemsim"},
                {"os.version", "1"},
                {"path.separator", ":"},
                {"user.dir", "."},
            };
            for (String[] each : defaults) {
                properties.put(each[0], each[1]);
            }
        }
        return properties;
    }
}
