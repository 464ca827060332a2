package workloads.parallel;

/** A bounded queue from one producer to several workers. */
final class JobQueue {
    private final Job[] ring = new Job[4];
    private int head;
    private int count;
    private boolean closed;

    synchronized void put(Job job) throws InterruptedException {
        while (count == ring.length) {
            wait();
        }
        ring[(head + count++) % ring.length] = job;
        notifyAll();
    }

    /** Returns null once the queue is closed and empty. */
    synchronized Job take() throws InterruptedException {
        while (count == 0) {
            if (closed) {
                return null;
            }
            wait();
        }
        Job job = ring[head];
        ring[head] = null;
        head = (head + 1) % ring.length;
        count--;
        notifyAll();
        return job;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
