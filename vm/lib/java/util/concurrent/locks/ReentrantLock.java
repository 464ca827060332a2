package java.util.concurrent.locks;

import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import jem.Waiting;

/** Never fair. Waiters for the lock and for its conditions share one monitor. */
public class ReentrantLock implements Lock {
    private final Object monitor = new Object();
    private Thread owner;
    private int holds;

    public ReentrantLock() {}

    public ReentrantLock(boolean fair) {}

    public boolean isLocked() {
        return owner != null;
    }

    public boolean isHeldByCurrentThread() {
        return owner == Thread.currentThread();
    }

    public int getHoldCount() {
        return isHeldByCurrentThread() ? holds : 0;
    }

    private boolean take() {
        Thread self = Thread.currentThread();
        if (owner != null && owner != self) {
            return false;
        }
        owner = self;
        holds++;
        return true;
    }

    private void checkOwner() {
        if (!isHeldByCurrentThread()) {
            throw new IllegalMonitorStateException();
        }
    }

    private void release(int count) {
        checkOwner();
        holds -= count;
        if (holds == 0) {
            owner = null;
            monitor.notifyAll();
        }
    }

    public void lock() {
        synchronized (monitor) {
            if (!take()) {
                Waiting.uninterruptibly(monitor, this::take);
            }
        }
    }

    public void lockInterruptibly() throws InterruptedException {
        tryLock(Waiting.FOREVER, TimeUnit.NANOSECONDS);
    }

    public boolean tryLock() {
        synchronized (monitor) {
            return take();
        }
    }

    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
        synchronized (monitor) {
            return Waiting.until(monitor, this::take, unit.toNanos(timeout));
        }
    }

    public void unlock() {
        synchronized (monitor) {
            release(1);
        }
    }

    public Condition newCondition() {
        return new Waiters();
    }

    private final class Waiters implements Condition {
        /** A thread has been signalled when it is no longer here. */
        private final ArrayDeque<Thread> threads = new ArrayDeque<>();

        public long awaitNanos(long nanos) throws InterruptedException {
            synchronized (monitor) {
                Thread self = Thread.currentThread();
                long start = System.nanoTime();
                int held = holds;
                release(held);
                threads.add(self);
                try {
                    return Waiting.until(monitor, () -> !threads.contains(self), nanos)
                            ? Math.max(nanos - (System.nanoTime() - start), 1)
                            : 0;
                } finally {
                    threads.remove(self);
                    lock();
                    holds = held;
                }
            }
        }

        // The waiters wake when the lock is released.
        public void signal() {
            synchronized (monitor) {
                checkOwner();
                threads.poll();
            }
        }

        public void signalAll() {
            synchronized (monitor) {
                checkOwner();
                threads.clear();
            }
        }
    }
}
