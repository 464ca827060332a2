package java.util.concurrent.locks;

import java.util.concurrent.TimeUnit;
import jem.Waiting;

public interface Condition {
    long awaitNanos(long nanos) throws InterruptedException;

    void signal();

    void signalAll();

    default void await() throws InterruptedException {
        awaitNanos(Waiting.FOREVER);
    }

    default boolean await(long timeout, TimeUnit unit) throws InterruptedException {
        return awaitNanos(unit.toNanos(timeout)) > 0;
    }
}
