package java.util.concurrent.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import jem.Waiting;

/** Never fair, and without conditions. */
public class ReentrantReadWriteLock implements ReadWriteLock {
    private final WriteLock write = new WriteLock();
    private final ReadLock read = new ReadLock();

    /** Has a thread once for each of its read locks. */
    private final List<Thread> readers = new ArrayList<>();

    private Thread writer;
    private int writes;

    public ReentrantReadWriteLock() {}

    public ReentrantReadWriteLock(boolean fair) {}

    public ReadLock readLock() {
        return read;
    }

    public WriteLock writeLock() {
        return write;
    }

    public int getReadLockCount() {
        return readers.size();
    }

    public boolean isWriteLocked() {
        return writer != null;
    }

    private abstract class Side implements Lock {
        abstract boolean take(Thread self);

        abstract boolean release(Thread self);

        public boolean tryLock() {
            synchronized (readers) {
                return take(Thread.currentThread());
            }
        }

        public void lock() {
            synchronized (readers) {
                Waiting.uninterruptibly(readers, this::tryLock);
            }
        }

        public void lockInterruptibly() throws InterruptedException {
            tryLock(Waiting.FOREVER, TimeUnit.NANOSECONDS);
        }

        public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
            synchronized (readers) {
                return Waiting.until(readers, this::tryLock, unit.toNanos(timeout));
            }
        }

        public void unlock() {
            synchronized (readers) {
                if (!release(Thread.currentThread())) {
                    throw new IllegalMonitorStateException();
                }
                readers.notifyAll();
            }
        }

        public Condition newCondition() {
            throw new UnsupportedOperationException();
        }
    }

    public final class ReadLock extends Side {
        boolean take(Thread self) {
            return (writer == null || writer == self) && readers.add(self);
        }

        boolean release(Thread self) {
            return readers.remove(self);
        }
    }

    public final class WriteLock extends Side {
        boolean take(Thread self) {
            boolean free = writer == self || writer == null && readers.isEmpty();
            if (free) {
                writer = self;
                writes++;
            }
            return free;
        }

        boolean release(Thread self) {
            boolean held = writer == self;
            if (held && --writes == 0) {
                writer = null;
            }
            return held;
        }
    }
}
