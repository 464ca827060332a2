package java.util.concurrent.atomic;

public class LongAdder extends AtomicLong {
    public void add(long delta) {
        addAndGet(delta);
    }

    public void increment() {
        addAndGet(1);
    }

    public void decrement() {
        addAndGet(-1);
    }

    public long sum() {
        return get();
    }

    public void reset() {
        set(0);
    }

    public long sumThenReset() {
        return getAndSet(0);
    }
}
