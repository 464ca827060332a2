package java.util.concurrent;

import jem.Waiting;

public class CountDownLatch {
    private int count;

    public CountDownLatch(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count < 0");
        }
        this.count = count;
    }

    public long getCount() {
        return count;
    }

    public synchronized void countDown() {
        if (count > 0 && --count == 0) {
            notifyAll();
        }
    }

    public void await() throws InterruptedException {
        await(Waiting.FOREVER, TimeUnit.NANOSECONDS);
    }

    public synchronized boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        return Waiting.until(this, () -> count == 0, unit.toNanos(timeout));
    }
}
