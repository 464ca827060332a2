package java.lang;

/** For LockSupport: a thread's permit. It is made when it is first needed. */
public final class Parker {
    public static final long FOREVER = Thread.FOREVER;

    public volatile Object blocker;
    private boolean permit;

    private Parker() {}

    public static synchronized Parker of(Thread thread) {
        if (thread.parker == null) {
            thread.parker = new Parker();
        }
        return thread.parker;
    }

    /** An interrupt ends the wait, and stays pending. */
    public synchronized void park(Object reason, long nanoseconds) {
        if (!permit && nanoseconds != 0) {
            blocker = reason != null ? reason : blocker;
            waitFor(this, nanoseconds);
            blocker = reason != null ? null : blocker;
        }
        permit = false;
    }

    public synchronized void unpark() {
        permit = true;
        notify();
    }
}
