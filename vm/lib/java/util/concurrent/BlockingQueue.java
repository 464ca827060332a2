package java.util.concurrent;

import java.util.Collection;
import java.util.Queue;

public interface BlockingQueue<E> extends Queue<E> {
    void put(E element) throws InterruptedException;
    boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException;
    E take() throws InterruptedException;
    E poll(long timeout, TimeUnit unit) throws InterruptedException;
    int remainingCapacity();

    default int drainTo(Collection<? super E> target) {
        int count = 0;
        for (E element = poll(); element != null; element = poll()) {
            target.add(element);
            count++;
        }
        return count;
    }
}
