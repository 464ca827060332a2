package workloads.parallel;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Hands sorting and matrix jobs to one, two, three and then four threads. Results are taken in the
 * order of the jobs, so the output does not depend on scheduling.
 */
public final class Parallel {
    private static final int MAX_WORKERS = 4;

    private static final class Worker extends Thread {
        final JobQueue queue;
        int jobsDone;

        Worker(JobQueue queue) {
            this.queue = queue;
        }

        @Override
        public void run() {
            try {
                for (Job job = queue.take(); job != null; job = queue.take()) {
                    job.execute();
                    jobsDone++;
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException("interrupted while waiting for work");
            }
        }
    }

    private Parallel() {}

    private static Checksum produce(JobQueue queue, int jobs, Rng rng) throws InterruptedException {
        Backlog<Job> pending = Backlog.scaled(2 * jobs, 96);
        try {
            for (int i = 0; i < jobs; i++) {
                Job job = i % 2 == 0 ? new SortJob(rng) : new MatrixJob(rng);
                queue.put(job);
                pending.add(job);
            }
        } finally {
            queue.close();
        }
        return pending.drain();
    }

    private static Checksum run(int threads, int jobs) throws InterruptedException {
        JobQueue queue = new JobQueue();
        Worker[] workers = new Worker[threads];
        for (int i = 0; i < threads; i++) {
            workers[i] = new Worker(queue);
            workers[i].start();
        }
        Checksum results = produce(queue, jobs, new Rng(threads));
        int jobsDone = 0;
        for (Worker worker : workers) {
            worker.join();
            jobsDone += worker.jobsDone;
        }
        Check.equal(jobs, jobsDone, "the number of jobs done");
        return results;
    }

    public static void main(String[] args) throws InterruptedException {
        int jobs = Arguments.size(args);
        for (int threads = 1; threads <= MAX_WORKERS; threads++) {
            System.out.println(jobs + " jobs, pool of " + threads + ", " + run(threads, jobs));
        }
    }
}
