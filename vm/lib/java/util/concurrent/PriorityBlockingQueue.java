package java.util.concurrent;

import java.util.Comparator;
import java.util.PriorityQueue;

public class PriorityBlockingQueue<E> extends LockedQueue<E> {
    public PriorityBlockingQueue() {
        this(11);
    }

    public PriorityBlockingQueue(int capacity) {
        this(capacity, null);
    }

    public PriorityBlockingQueue(int capacity, Comparator<? super E> order) {
        super(new PriorityQueue<>(capacity, order), Integer.MAX_VALUE);
    }
}
