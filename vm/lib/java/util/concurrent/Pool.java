package java.util.concurrent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import jem.Waiting;

/** Up to a number of threads, which are started as tasks find none idle. */
class Pool implements ExecutorService {
    private final ArrayDeque<Runnable> queue = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private final ThreadFactory factory;
    private final int most;
    private int idle;
    private boolean shutdown;

    Pool(int most, ThreadFactory factory) {
        if (most <= 0) {
            throw new IllegalArgumentException();
        }
        this.most = most;
        this.factory = factory;
    }

    public synchronized void execute(Runnable task) {
        if (shutdown) {
            throw new RejectedExecutionException("Task " + task + " rejected");
        }
        queue.add(task);
        staff();
    }

    private void staff() {
        if (queue.size() > idle && workers.size() < most) {
            Thread worker = factory.newThread(this::work);
            workers.add(worker);
            worker.start();
        }
        notifyAll();
    }

    private void work() {
        try {
            for (Runnable task = take(); task != null; task = take()) {
                task.run();
            }
        } finally {
            retire();
        }
    }

    private synchronized Runnable take() {
        idle++;
        Waiting.uninterruptibly(this, () -> shutdown || !queue.isEmpty());
        idle--;
        // An interrupt that was meant for one task must not reach the next.
        Thread.interrupted();
        return queue.poll();
    }

    private synchronized void retire() {
        workers.remove(Thread.currentThread());
        staff();
    }

    public synchronized void shutdown() {
        shutdown = true;
        notifyAll();
    }

    public synchronized List<Runnable> shutdownNow() {
        List<Runnable> waiting = new ArrayList<>(queue);
        queue.clear();
        shutdown();
        workers.forEach(Thread::interrupt);
        return waiting;
    }

    public boolean isShutdown() {
        return shutdown;
    }

    public synchronized boolean isTerminated() {
        return shutdown && workers.isEmpty();
    }

    public synchronized boolean awaitTermination(long timeout, TimeUnit unit)
            throws InterruptedException {
        return Waiting.until(this, this::isTerminated, unit.toNanos(timeout));
    }
}
