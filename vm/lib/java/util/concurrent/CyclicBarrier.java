package java.util.concurrent;

public class CyclicBarrier {
    private final int parties;
    private final Runnable action;
    private int waiting;
    private int generation;
    private boolean broken;

    public CyclicBarrier(int parties) {
        this(parties, null);
    }

    public CyclicBarrier(int parties, Runnable action) {
        if (parties <= 0) {
            throw new IllegalArgumentException();
        }
        this.parties = parties;
        this.action = action;
    }

    public int getParties() {
        return parties;
    }

    public int getNumberWaiting() {
        return waiting;
    }

    public boolean isBroken() {
        return broken;
    }

    public synchronized int await() throws InterruptedException, BrokenBarrierException {
        int mine = generation;
        int index = parties - ++waiting;
        try {
            if (index == 0 && !broken) {
                if (action != null) {
                    action.run();
                }
                waiting = 0;
                generation++;
                notifyAll();
            }
            while (generation == mine && !broken) {
                wait();
            }
        } finally {
            if (generation == mine) {
                broken = true;
                notifyAll();
            }
        }
        if (generation == mine) {
            throw new BrokenBarrierException();
        }
        return index;
    }
}
