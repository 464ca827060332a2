package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;

public class LockSupport {
    private LockSupport() {}

    public static void park() {
        park(null);
    }

    public static void park(Object blocker) {
        Parker.of(Thread.currentThread()).park(blocker, Parker.FOREVER);
    }

    public static void parkNanos(long nanos) {
        parkNanos(null, nanos);
    }

    public static void parkNanos(Object blocker, long nanos) {
        if (nanos > 0) {
            Parker.of(Thread.currentThread()).park(blocker, nanos);
        }
    }

    public static void parkUntil(long deadline) {
        parkUntil(null, deadline);
    }

    public static void parkUntil(Object blocker, long deadline) {
        long now = System.currentTimeMillis();
        long nanos = TimeUnit.MILLISECONDS.toNanos(Math.max(deadline, now) - now);
        Parker.of(Thread.currentThread()).park(blocker, nanos);
    }

    public static void unpark(Thread thread) {
        if (thread != null && thread.isAlive()) {
            Parker.of(thread).unpark();
        }
    }

    public static Object getBlocker(Thread thread) {
        return Parker.of(thread).blocker;
    }

    public static void setCurrentBlocker(Object blocker) {
        Parker.of(Thread.currentThread()).blocker = blocker;
    }
}
