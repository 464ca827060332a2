package jem.vm;

/**
 * A stack trace as the runtime takes it: return addresses, innermost first, with zeros after them.
 * Names and lines are looked up only if someone asks.
 */
public final class Backtrace {
    /** OpenJDK's limit. */
    private static final int MOST_ELEMENTS = 1024;

    /** Room for the frames that build the exception, which no trace shows. */
    private static final int OWN_FRAMES = 16;

    private Backtrace() {}

    public static int[] capture() {
        int[] addresses = new int[depth(MOST_ELEMENTS + OWN_FRAMES)];
        fill(addresses);
        return addresses;
    }

    /** The frames below those that captured the trace and constructed {@code subject}. */
    public static StackTraceElement[] decode(int[] addresses, Object subject) {
        int first = firstShown(addresses, subject);
        int count = 0;
        for (int i = first; i < addresses.length && count < MOST_ELEMENTS; i++) {
            count += isShown(addresses[i]) ? 1 : 0;
        }
        StackTraceElement[] elements = new StackTraceElement[count];
        for (int i = first, filled = 0; filled < count; i++) {
            int at = addresses[i];
            if (isShown(at)) {
                String type = owner(at).getName();
                elements[filled++] =
                        new StackTraceElement(type, methodName(at), sourceFile(at), line(at));
            }
        }
        return elements;
    }

    /** Prints on standard error, with no use of the heap. */
    static void print(int[] addresses, Object subject) {
        for (int i = firstShown(addresses, subject); i < addresses.length; i++) {
            if (addresses[i] != 0) {
                printFrame(addresses[i]);
            }
        }
    }

    private static boolean isShown(int address) {
        return address != 0 && !isHidden(address);
    }

    private static int firstShown(int[] addresses, Object subject) {
        int first = 0;
        while (first < addresses.length && isBuilding(addresses[first], subject)) {
            first++;
        }
        return first;
    }

    private static boolean isBuilding(int address, Object subject) {
        if (!isShown(address)) {
            return true;
        }
        return owner(address).isInstance(subject)
                && (isConstructor(address) || methodName(address).equals("fillInStackTrace"));
    }

    private static native int depth(int most);

    static native void fill(int[] addresses);

    private static native void printFrame(int address);

    private static native Class<?> owner(int address);

    private static native String methodName(int address);

    private static native String sourceFile(int address);

    private static native int line(int address);

    private static native boolean isHidden(int address);

    private static native boolean isConstructor(int address);
}
