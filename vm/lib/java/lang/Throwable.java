package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import jem.vm.Backtrace;

/** No throwable of the library may have a static initializer: a full stack could not run it. */
public class Throwable implements java.io.Serializable {
    private static final long serialVersionUID = 1;

    private final String message;
    private Throwable cause;
    private boolean causeIsSet;
    private Throwable[] suppressed;
    private boolean keepsSuppressed;
    private final boolean keepsTrace;
    private int[] backtrace;

    /** The decoded backtrace, or what setStackTrace was given. */
    private StackTraceElement[] elements;

    public Throwable() {
        this((String) null);
    }

    public Throwable(String message) {
        this.message = message;
        keepsSuppressed = true;
        keepsTrace = true;
        fillInStackTrace();
    }

    public Throwable(Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    public Throwable(String message, Throwable cause) {
        this(message, cause, true, true);
    }

    protected Throwable(
            String message, Throwable cause, boolean keepsSuppressed, boolean keepsTrace) {
        this.message = message;
        this.cause = cause;
        causeIsSet = true;
        this.keepsSuppressed = keepsSuppressed;
        this.keepsTrace = keepsTrace;
        if (keepsTrace) {
            fillInStackTrace();
        }
    }

    public String getMessage() {
        return message;
    }

    public String getLocalizedMessage() {
        return getMessage();
    }

    public Throwable getCause() {
        return cause;
    }

    public synchronized Throwable initCause(Throwable cause) {
        if (causeIsSet) {
            throw new IllegalStateException(
                    "Can't overwrite cause with " + (cause == null ? "a null" : cause), this);
        }
        if (cause == this) {
            throw new IllegalArgumentException("Self-causation not permitted", this);
        }
        this.cause = cause;
        causeIsSet = true;
        return this;
    }

    public final synchronized void addSuppressed(Throwable exception) {
        if (exception == this) {
            throw new IllegalArgumentException("Self-suppression not permitted", exception);
        }
        Objects.requireNonNull(exception, "Cannot suppress a null exception.");
        if (keepsSuppressed) {
            suppressed = appended(suppressed, exception);
        }
    }

    public final Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }

    public Throwable fillInStackTrace() {
        if (keepsTrace) {
            setBacktrace(this, Backtrace.capture());
        }
        return this;
    }

    public StackTraceElement[] getStackTrace() {
        return elements().clone();
    }

    public void setStackTrace(StackTraceElement[] trace) {
        StackTraceElement[] copy = trace.clone();
        for (int i = 0; i < copy.length; i++) {
            if (copy[i] == null) {
                throw new NullPointerException("stackTrace[" + i + "]");
            }
        }
        if (keepsTrace) {
            elements = copy;
        }
    }

    public void printStackTrace() {
        printStackTrace(System.err);
    }

    public void printStackTrace(PrintStream stream) {
        synchronized (stream) {
            new TracePrinter() {
                @Override
                void println(String line) {
                    stream.println(line);
                }
            }.print(this);
        }
    }

    public void printStackTrace(PrintWriter writer) {
        new TracePrinter() {
            @Override
            void println(String line) {
                writer.println(line);
            }
        }.print(this);
    }

    @Override
    public String toString() {
        String text = getLocalizedMessage();
        return text == null ? getClass().getName() : getClass().getName() + ": " + text;
    }

    /** For jem.vm: as on OpenJDK, an error of exhaustion takes no cause and suppresses nothing. */
    public static <T extends Throwable> T sealed(T error) {
        Throwable subject = error;
        subject.causeIsSet = true;
        subject.keepsSuppressed = false;
        return error;
    }

    /** For jem.vm. */
    public static int[] getBacktrace(Throwable subject) {
        return subject.backtrace;
    }

    /** For jem.vm. */
    public static void setBacktrace(Throwable subject, int[] addresses) {
        subject.backtrace = addresses;
        subject.elements = null;
    }

    private StackTraceElement[] elements() {
        if (backtrace == null) {
            return elements != null ? elements : new StackTraceElement[0];
        }
        if (elements == null) {
            elements = Backtrace.decode(backtrace, this);
        }
        return elements;
    }

    private static Throwable[] appended(Throwable[] list, Throwable last) {
        int length = list == null ? 0 : list.length;
        Throwable[] longer = new Throwable[length + 1];
        for (int i = 0; i < length; i++) {
            longer[i] = list[i];
        }
        longer[length] = last;
        return longer;
    }

    private abstract static class TracePrinter {
        private Throwable[] printed = new Throwable[0];

        abstract void println(String line);

        void print(Throwable subject) {
            print(subject, "", "", new StackTraceElement[0]);
        }

        private void print(
                Throwable subject, String indent, String caption, StackTraceElement[] outer) {
            for (Throwable earlier : printed) {
                if (earlier == subject) {
                    println(indent + caption + "[CIRCULAR REFERENCE: " + subject + "]");
                    return;
                }
            }
            printed = appended(printed, subject);
            println(indent + caption + subject);
            StackTraceElement[] trace = subject.elements();
            int shared = sharedFrames(trace, outer);
            for (int i = 0; i < trace.length - shared; i++) {
                println(indent + "\tat " + trace[i]);
            }
            if (shared > 0) {
                println(indent + "\t... " + shared + " more");
            }
            for (Throwable each : subject.getSuppressed()) {
                print(each, indent + "\t", "Suppressed: ", trace);
            }
            Throwable cause = subject.getCause();
            if (cause != null) {
                print(cause, indent, "Caused by: ", trace);
            }
        }

        private static int sharedFrames(StackTraceElement[] one, StackTraceElement[] other) {
            int shared = 0;
            while (shared < Math.min(one.length, other.length)
                    && one[one.length - 1 - shared].equals(other[other.length - 1 - shared])) {
                shared++;
            }
            return shared;
        }
    }
}
