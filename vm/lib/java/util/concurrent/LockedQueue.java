package java.util.concurrent;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import jem.Waiting;

/** A bounded queue under a monitor. Its iterator works on a copy. */
class LockedQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> {
    private final Queue<E> elements;
    private final int capacity;

    LockedQueue(Queue<E> elements, int capacity) {
        if (capacity <= 0) {
            throw new IllegalArgumentException();
        }
        this.elements = elements;
        this.capacity = capacity;
    }

    public int size() {
        return elements.size();
    }

    public int remainingCapacity() {
        return capacity - size();
    }

    public synchronized E peek() {
        return elements.peek();
    }

    public synchronized boolean offer(E element) {
        notifyAll();
        return size() < capacity && elements.offer(element);
    }

    public synchronized E poll() {
        notifyAll();
        return elements.poll();
    }

    public synchronized boolean remove(Object element) {
        notifyAll();
        return elements.remove(element);
    }

    public synchronized void put(E element) throws InterruptedException {
        while (size() == capacity) {
            wait();
        }
        offer(element);
    }

    public synchronized E take() throws InterruptedException {
        while (size() == 0) {
            wait();
        }
        return poll();
    }

    public synchronized boolean offer(E element, long timeout, TimeUnit unit)
            throws InterruptedException {
        return Waiting.until(this, () -> size() < capacity, unit.toNanos(timeout))
                && offer(element);
    }

    public synchronized E poll(long timeout, TimeUnit unit) throws InterruptedException {
        return Waiting.until(this, () -> size() > 0, unit.toNanos(timeout)) ? poll() : null;
    }

    public synchronized boolean removeIf(Predicate<? super E> filter) {
        notifyAll();
        return elements.removeIf(filter);
    }

    public synchronized Iterator<E> iterator() {
        return List.copyOf(elements).iterator();
    }
}
