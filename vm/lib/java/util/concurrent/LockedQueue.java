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
        refuseIfInterrupted();
        while (size() == capacity) {
            wait();
        }
        offer(element);
    }

    public synchronized E take() throws InterruptedException {
        refuseIfInterrupted();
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
        Iterator<E> copy = List.copyOf(elements).iterator();
        return new Iterator<E>() {
            private E last;

            public boolean hasNext() {
                return copy.hasNext();
            }

            public E next() {
                last = copy.next();
                return last;
            }

            public void remove() {
                if (last == null) {
                    throw new IllegalStateException();
                }
                removeSame(last);
                last = null;
            }
        };
    }

    private synchronized void removeSame(E element) {
        for (Iterator<E> it = elements.iterator(); it.hasNext(); ) {
            if (it.next() == element) {
                it.remove();
                notifyAll();
                return;
            }
        }
    }

    private static void refuseIfInterrupted() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }
}
