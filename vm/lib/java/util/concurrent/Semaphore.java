package java.util.concurrent;

import jem.Waiting;

/** Never fair. */
public class Semaphore {
    private int permits;

    public Semaphore(int permits) {
        this.permits = permits;
    }

    public Semaphore(int permits, boolean fair) {
        this(permits);
    }

    public int availablePermits() {
        return permits;
    }

    public void acquire() throws InterruptedException {
        acquire(1);
    }

    public void acquire(int count) throws InterruptedException {
        tryAcquire(count, Waiting.FOREVER, TimeUnit.NANOSECONDS);
    }

    public synchronized void acquireUninterruptibly() {
        Waiting.uninterruptibly(this, this::tryAcquire);
    }

    public boolean tryAcquire() {
        return tryAcquire(1);
    }

    public synchronized boolean tryAcquire(int count) {
        boolean enough = permits >= count;
        permits -= enough ? count : 0;
        return enough;
    }

    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
        return tryAcquire(1, timeout, unit);
    }

    public synchronized boolean tryAcquire(int count, long timeout, TimeUnit unit)
            throws InterruptedException {
        return Waiting.until(this, () -> tryAcquire(count), unit.toNanos(timeout));
    }

    public void release() {
        release(1);
    }

    public synchronized void release(int count) {
        permits += count;
        notifyAll();
    }
}
