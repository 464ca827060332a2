package java.util;

public class Timer {
    private static int created;

    private final PriorityQueue<TimerTask> queue =
            new PriorityQueue<>((a, b) -> Long.compare(a.due, b.due));
    private boolean cancelled;

    public Timer() {
        this(false);
    }

    public Timer(boolean daemon) {
        this("Timer-" + created++, daemon);
    }

    public Timer(String name) {
        this(name, false);
    }

    public Timer(String name, boolean daemon) {
        Thread thread = new Thread(this::work, name);
        thread.setDaemon(daemon);
        thread.start();
    }

    public void schedule(TimerTask task, long delay) {
        add(task, after(delay), 0);
    }

    public void schedule(TimerTask task, Date time) {
        add(task, time.getTime(), 0);
    }

    public void schedule(TimerTask task, long delay, long period) {
        add(task, after(delay), -positive(period));
    }

    public void schedule(TimerTask task, Date time, long period) {
        add(task, time.getTime(), -positive(period));
    }

    public void scheduleAtFixedRate(TimerTask task, long delay, long period) {
        add(task, after(delay), positive(period));
    }

    public void scheduleAtFixedRate(TimerTask task, Date time, long period) {
        add(task, time.getTime(), positive(period));
    }

    public void cancel() {
        synchronized (queue) {
            cancelled = true;
            queue.notify();
        }
    }

    private static long after(long delay) {
        if (delay < 0) {
            throw new IllegalArgumentException("Negative delay.");
        }
        return System.currentTimeMillis() + delay;
    }

    private static long positive(long period) {
        if (period <= 0) {
            throw new IllegalArgumentException("Non-positive period.");
        }
        return period;
    }

    private void add(TimerTask task, long due, long period) {
        synchronized (queue) {
            if (cancelled) {
                throw new IllegalStateException("Timer already cancelled.");
            }
            if (task.scheduled || task.finished) {
                throw new IllegalStateException("Task already scheduled or cancelled");
            }
            task.due = due;
            task.period = period;
            task.scheduled = true;
            queue.add(task);
            queue.notify();
        }
    }

    private void work() {
        try {
            for (TimerTask task = nextDue(); task != null; task = nextDue()) {
                task.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            cancel();
        }
    }

    private TimerTask nextDue() throws InterruptedException {
        synchronized (queue) {
            while (!cancelled) {
                TimerTask task = queue.peek();
                long now = System.currentTimeMillis();
                if (task == null || task.due > now) {
                    queue.wait(task == null ? 0 : task.due - now);
                } else if (!queue.poll().finished) {
                    task.finished = task.period == 0;
                    if (!task.finished) {
                        task.due = task.period > 0 ? task.due + task.period : now - task.period;
                        queue.add(task);
                    }
                    return task;
                }
            }
            return null;
        }
    }
}
