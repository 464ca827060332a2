package jem;

import java.util.function.BooleanSupplier;

/** The one way in which the concurrent classes block: on a monitor, until a condition holds. */
public final class Waiting {
    public static final long FOREVER = Long.MAX_VALUE;

    private Waiting() {}

    /** The caller holds the monitor. Returns false if the time ran out first. */
    public static boolean until(Object monitor, BooleanSupplier condition, long nanos)
            throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long start = nanos == FOREVER ? 0 : System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (nanos == FOREVER) {
                monitor.wait();
                continue;
            }
            long left = nanos - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            monitor.wait(left / 1_000_000, (int) (left % 1_000_000));
        }
        return true;
    }

    /** Keeps an interrupt for later. */
    public static void uninterruptibly(Object monitor, BooleanSupplier condition) {
        boolean interrupted = false;
        while (!condition.getAsBoolean()) {
            try {
                monitor.wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
