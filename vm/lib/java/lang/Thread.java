package java.lang;

import java.util.LinkedList;
import java.util.List;
import jem.vm.Backtrace;
import jem.vm.Threads;

/** Threads take turns in equal slices. A priority is kept, but changes nothing. */
public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1;
    public static final int NORM_PRIORITY = 5;
    public static final int MAX_PRIORITY = 10;

    /** A timeout that never comes. */
    static final long FOREVER = -1;

    private static final int NANOS_PER_MILLI = 1_000_000;

    public enum State {
        NEW,
        RUNNABLE,
        BLOCKED,
        WAITING,
        TIMED_WAITING,
        TERMINATED
    }

    @FunctionalInterface
    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable exception);
    }

    private static int unnamedThreads;
    private static int threadsCreated;
    private static Thread newestAlive;
    private static UncaughtExceptionHandler defaultHandler;

    // The runtime reads these three, as java_thread in vm/runtime/threads.h.
    private int record;
    private volatile boolean interrupted;
    private volatile String name;

    private final int id = nextId();
    private Runnable target;
    private int priority = NORM_PRIORITY;
    private boolean daemon;
    private volatile boolean started;
    private volatile boolean ended;
    private UncaughtExceptionHandler handler;
    private Thread olderAlive;

    /** Null for the main group, which few programs need. */
    private ThreadGroup group;

    ThreadLocal.Table locals;
    Parker parker;

    public Thread() {
        this(null, null, nextName());
    }

    public Thread(Runnable target) {
        this(target, nextName());
    }

    public Thread(String name) {
        this(null, null, name);
    }

    public Thread(Runnable target, String name) {
        this(null, target, name);
    }

    public Thread(ThreadGroup group, Runnable target) {
        this(group, target, nextName());
    }

    public Thread(ThreadGroup group, String name) {
        this(group, null, name);
    }

    public Thread(ThreadGroup group, Runnable target, String name) {
        this.target = target;
        setName(name);
        Thread parent = currentThread();
        if (parent != null) {
            this.group = group != null ? group : parent.group;
            priority = parent.priority;
            daemon = parent.daemon;
            for (ThreadLocal.Table entry = parent.locals; entry != null; entry = entry.next) {
                entry.key.copyToChild(entry.value, this);
            }
        }
    }

    /** Every stack grows as needed, so the size is not used. */
    public Thread(ThreadGroup group, Runnable target, String name, long stackSize) {
        this(group, target, name);
    }

    public static native Thread currentThread();

    public static native void yield();

    public static void onSpinWait() {
        Thread.yield();
    }

    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    public static void sleep(long millis, int nanos) throws InterruptedException {
        if (sleepFor(toNanoseconds(millis, nanos))) {
            interrupted();
            throw new InterruptedException("sleep interrupted");
        }
    }

    public static native boolean holdsLock(Object object);

    public static int activeCount() {
        return currentThread().getThreadGroup().activeCount();
    }

    public static int enumerate(Thread[] threads) {
        return currentThread().getThreadGroup().enumerate(threads);
    }

    public synchronized void start() {
        if (started) {
            throw new IllegalThreadStateException();
        }
        started = true;
        enlist();
        countIfUser(1);
        if (!launch(this)) {
            delist();
            countIfUser(-1);
            ended = true;
            throw new OutOfMemoryError("unable to create native thread");
        }
    }

    @Override
    public void run() {
        if (target != null) {
            target.run();
        }
    }

    public final void join() throws InterruptedException {
        join(0, 0);
    }

    public final void join(long millis) throws InterruptedException {
        join(millis, 0);
    }

    public final synchronized void join(long millis, int nanos) throws InterruptedException {
        long timeout = toNanoseconds(millis, nanos);
        long start = System.nanoTime();
        for (long left = timeout; isAlive() && (timeout == 0 || left > 0); ) {
            wait(left / NANOS_PER_MILLI, (int) (left % NANOS_PER_MILLI));
            left = timeout == 0 ? 0 : timeout - (System.nanoTime() - start);
        }
    }

    public void interrupt() {
        raiseInterrupt(this);
    }

    public boolean isInterrupted() {
        return interrupted;
    }

    public static boolean interrupted() {
        Thread self = currentThread();
        if (!self.interrupted) {
            return false;
        }
        self.interrupted = false;
        return true;
    }

    public final boolean isAlive() {
        return started && !ended;
    }

    public State getState() {
        int state = schedulerState(this);
        return ended ? State.TERMINATED : State.values()[state];
    }

    public long getId() {
        return id;
    }

    public final String getName() {
        return name;
    }

    public final void setName(String name) {
        if (name == null) {
            throw new NullPointerException("name cannot be null");
        }
        this.name = name;
    }

    public final int getPriority() {
        return priority;
    }

    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) {
            throw new IllegalArgumentException();
        }
        this.priority = priority;
    }

    public final boolean isDaemon() {
        return daemon;
    }

    public final void setDaemon(boolean daemon) {
        if (isAlive()) {
            throw new IllegalThreadStateException();
        }
        this.daemon = daemon;
    }

    /** Empty for any thread but the running one. */
    public StackTraceElement[] getStackTrace() {
        return this == currentThread()
                ? Backtrace.decode(Backtrace.capture(), null)
                : new StackTraceElement[0];
    }

    public static void dumpStack() {
        new Exception("Stack trace").printStackTrace();
    }

    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
        return defaultHandler;
    }

    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        defaultHandler = handler;
    }

    public UncaughtExceptionHandler getUncaughtExceptionHandler() {
        return handler != null ? handler : getThreadGroup();
    }

    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
        this.handler = handler;
    }

    public final ThreadGroup getThreadGroup() {
        return ended ? null : group != null ? group : ThreadGroup.main();
    }

    public ClassLoader getContextClassLoader() {
        return ClassLoader.getSystemClassLoader();
    }

    @Override
    public String toString() {
        ThreadGroup home = getThreadGroup();
        return "Thread[" + name + "," + priority + "," + (home == null ? "" : home.getName()) + "]";
    }

    /** For jem.vm: the object for the thread that has been running since reset. */
    public static Thread createMain() {
        Thread main = new Thread("main");
        main.started = true;
        newestAlive = main;
        adoptRunningThread(main);
        return main;
    }

    /** For jem.vm. */
    public static void markEnded(Thread self) {
        synchronized (self) {
            self.delist();
            self.ended = true;
            self.target = null;
            self.locals = null;
            self.notifyAll();
        }
    }

    static long toNanoseconds(long millis, int nanos) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (nanos < 0 || nanos >= NANOS_PER_MILLI) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
        return millis >= Long.MAX_VALUE / NANOS_PER_MILLI
                ? Long.MAX_VALUE
                : millis * NANOS_PER_MILLI + nanos;
    }

    private void countIfUser(int change) {
        Threads.countUserThreads(daemon ? 0 : change);
    }

    // Programs may lock Thread.class for as long as they like, so what follows uses another lock.

    private void enlist() {
        synchronized (Threads.class) {
            olderAlive = newestAlive;
            newestAlive = this;
        }
    }

    private void delist() {
        synchronized (Threads.class) {
            if (newestAlive == this) {
                newestAlive = olderAlive;
            } else {
                Thread newer = newestAlive;
                while (newer.olderAlive != this) {
                    newer = newer.olderAlive;
                }
                newer.olderAlive = olderAlive;
            }
            olderAlive = null;
        }
    }

    /** Those of a group and its descendants, oldest first. */
    static List<Thread> aliveIn(ThreadGroup group) {
        LinkedList<Thread> found = new LinkedList<>();
        synchronized (Threads.class) {
            for (Thread each = newestAlive; each != null; each = each.olderAlive) {
                if (group.parentOf(each.getThreadGroup())) {
                    found.addFirst(each);
                }
            }
        }
        return found;
    }

    private static String nextName() {
        synchronized (Threads.class) {
            return "Thread-" + unnamedThreads++;
        }
    }

    private static int nextId() {
        synchronized (Threads.class) {
            return ++threadsCreated;
        }
    }

    private static native void adoptRunningThread(Thread object);

    /** Returns false if there is no memory for another stack. */
    private static native boolean launch(Thread object);

    /** Returns whether an interrupt ended the sleep. */
    private static native boolean sleepFor(long nanoseconds);

    private static native void raiseInterrupt(Thread target);

    private static native int schedulerState(Thread object);
}
