package java.lang;

import java.util.List;
import java.util.Objects;

/** The group "main" is the root of all that a program makes. */
public class ThreadGroup implements Thread.UncaughtExceptionHandler {
    /** Not made by an initializer, which a full heap would fail for good. */
    private static ThreadGroup main;

    private final ThreadGroup parent;
    private final String name;

    private ThreadGroup(boolean ofProgram) {
        parent = null;
        name = ofProgram ? "main" : "system";
    }

    public ThreadGroup(String name) {
        this(Thread.currentThread().getThreadGroup(), name);
    }

    public ThreadGroup(ThreadGroup parent, String name) {
        this.parent = Objects.requireNonNull(parent);
        this.name = name;
    }

    static synchronized ThreadGroup main() {
        if (main == null) {
            main = new ThreadGroup(true);
        }
        return main;
    }

    /** For jem.vm: a group for threads that the program should not see. */
    public static ThreadGroup createSystemGroup() {
        return new ThreadGroup(false);
    }

    public final String getName() {
        return name;
    }

    public final ThreadGroup getParent() {
        return parent;
    }

    public final boolean parentOf(ThreadGroup other) {
        return other != null && (other == this || parentOf(other.parent));
    }

    public final int getMaxPriority() {
        return Thread.MAX_PRIORITY;
    }

    public int activeCount() {
        return Thread.aliveIn(this).size();
    }

    public int enumerate(Thread[] threads) {
        List<Thread> alive = Thread.aliveIn(this);
        int count = Math.min(threads.length, alive.size());
        System.arraycopy(alive.toArray(), 0, threads, 0, count);
        return count;
    }

    public final void interrupt() {
        Thread.aliveIn(this).forEach(Thread::interrupt);
    }

    @Override
    public String toString() {
        return getClass().getName() + "[name=" + name + ",maxpri=" + getMaxPriority() + "]";
    }

    @Override
    public void uncaughtException(Thread thread, Throwable exception) {
        if (parent != null) {
            parent.uncaughtException(thread, exception);
            return;
        }
        Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
        if (handler != null) {
            handler.uncaughtException(thread, exception);
            return;
        }
        // Whatever needs much of the heap comes before the first word is printed.
        exception.getStackTrace();
        synchronized (System.err) {
            System.err.print("Exception in thread \"" + thread.getName() + "\" ");
            exception.printStackTrace(System.err);
        }
    }
}
