package workloads.heap;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Rng;

/**
 * Threads pass the only reference to each object among their locals and a few shared shelves, and
 * renew objects as they go. A collector that visits one thread at a time sees each object in some
 * places and not in others, and loses it if it misses a store or a thread. Each thread gives way to
 * a successor, so threads also begin and end during collections.
 */
public final class Handover extends Thread {
    private static final int LINES = 3;
    private static final int SHIFTS = 4;
    private static final int SHELVES = 96;
    private static final int STEPS_PER_YIELD = 5;

    private static final Payload[] SHELF = new Payload[SHELVES];
    private static Payload inStatic;

    private static final Object RESULTS = new Object();
    private static int idSum;
    private static int linesLeft;

    private final int line;
    private final int shift;
    private final int steps;
    private Payload inherited;

    private Handover(int line, int shift, int steps, Payload inherited) {
        this.line = line;
        this.shift = shift;
        this.steps = steps;
        this.inherited = inherited;
    }

    private static synchronized Payload exchange(int place, Payload given) {
        Payload taken = place == SHELVES ? inStatic : SHELF[place];
        if (place == SHELVES) {
            inStatic = given;
        } else {
            SHELF[place] = given;
        }
        return taken;
    }

    @Override
    public void run() {
        Rng rng = new Rng(line * SHIFTS + shift + 1);
        Backlog<Ballast> ballast = new Backlog<>(24);
        Payload held = inherited;
        inherited = null;
        for (int step = 0; step < steps; step++) {
            held = exchange(rng.below(SHELVES + 1), step % 2 == 0 ? held.renewed() : held);
            held.checkedId();
            ballast.add(new Ballast(step & 31));
            if (step % STEPS_PER_YIELD == 0) {
                Thread.yield();
            }
        }
        if (shift + 1 < SHIFTS) {
            new Handover(line, shift + 1, steps, held).start();
            return;
        }
        synchronized (RESULTS) {
            idSum += held.checkedId();
            linesLeft--;
            RESULTS.notify();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        int steps = Arguments.size(args);
        idSum = 0;
        linesLeft = LINES;
        int payloads = 0;
        for (; payloads <= SHELVES; payloads++) {
            exchange(payloads, new Payload(payloads));
        }
        for (int line = 0; line < LINES; line++) {
            new Handover(line, 0, steps / LINES / SHIFTS, new Payload(payloads++)).start();
        }
        synchronized (RESULTS) {
            while (linesLeft > 0) {
                RESULTS.wait();
            }
        }
        for (int place = 0; place <= SHELVES; place++) {
            idSum += exchange(place, null).checkedId();
        }
        Check.equal(payloads * (payloads - 1) / 2, idSum, "the sum of all ids");
        System.out.println(payloads + " objects after " + steps + " steps");
    }
}
