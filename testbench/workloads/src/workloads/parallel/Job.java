package workloads.parallel;

import workloads.common.Backlog;
import workloads.common.Checksum;

/** Work that one thread computes and another waits for and checks. */
abstract class Job implements Backlog.Item {
    private boolean done;

    abstract void compute();

    abstract void verify(Checksum results);

    /** The job ends even if it throws, so that the waiting thread fails and does not hang. */
    final void execute() {
        try {
            compute();
        } finally {
            synchronized (this) {
                done = true;
                notify();
            }
        }
    }

    @Override
    public final synchronized void finish(Checksum results) {
        try {
            while (!done) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("interrupted while waiting for a job");
        }
        verify(results);
    }
}
