package workloads.heap;

import java.lang.ref.WeakReference;
import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Keeps moving the only reference to each of a set of old objects, so that an incremental marker
 * that misses a store loses one.
 *
 * <p>The holders form one long ring, which any marker must scan link by link. Of two holders half
 * the ring apart, one is therefore scanned much earlier than the other, and a swap between them
 * hides an unmarked object in a scanned holder. References also rest in an old array, in holders
 * that are always young, in a static and in a local. Another local holds the only reference to a
 * young object. Weak references watch some of the objects, of which a few die.
 */
public final class LostObject {
    private static final int HOLDERS = 400;
    private static final int SLOTS = 32;
    private static final int CARRIERS = 6;
    private static final int WATCHERS = 64;
    private static final int STEPS_PER_CENSUS = 1000;

    private static final class Holder {
        Payload payload;
        Holder next;

        Holder(Payload payload, Holder next) {
            this.payload = payload;
            this.next = next;
        }

        Payload exchange(Payload replacement) {
            Payload previous = payload;
            payload = replacement;
            return previous;
        }
    }

    private static Payload inStatic;

    private final Rng rng = new Rng(4);
    private final Checksum results = new Checksum();
    private final Payload[] slots = new Payload[SLOTS];
    private final WeakReference<?>[] watchers = new WeakReference<?>[WATCHERS];
    private Holder near;
    private Holder far;
    private Holder carriers;
    private int payloads;

    private LostObject() {
        Holder last = new Holder(newPayload(), null);
        near = last;
        for (int i = 1; i < HOLDERS; i++) {
            near = new Holder(newPayload(), near);
            if (i == HOLDERS / 2) {
                far = near;
            }
        }
        last.next = near;
        for (int i = 0; i < SLOTS; i++) {
            slots[i] = newPayload();
        }
        for (int i = 0; i < CARRIERS; i++) {
            carriers = new Holder(newPayload(), carriers);
        }
    }

    private Payload newPayload() {
        return new Payload(payloads++);
    }

    /** Moves the carried payloads to new holders, before the present ones can grow old. */
    private void renewCarriers() {
        Holder renewed = null;
        for (Holder carrier = carriers; carrier != null; carrier = carrier.next) {
            renewed = new Holder(carrier.exchange(null), renewed);
        }
        carriers = renewed;
    }

    /** When a referent goes is up to the collector, so the results do not depend on it. */
    private void watch(Payload payload) {
        int index = rng.below(WATCHERS);
        Payload watched = watchers[index] == null ? null : (Payload) watchers[index].get();
        if (watched != null) {
            watched.checkedId();
        }
        watchers[index] = new WeakReference<>(payload);
    }

    /**
     * Makes one move, and returns what the caller's local is to hold. Most kinds are rare, since a
     * reference must stay hidden until marking ends to be lost.
     */
    private Payload move(Payload inLocal) {
        int kind = rng.below(128);
        if (kind == 0) {
            return far.exchange(inLocal);
        } else if (kind == 1) {
            inStatic = far.exchange(inStatic);
        } else if (kind < 6) {
            carriers.payload = far.exchange(carriers.payload);
        } else if (kind < 10) {
            Payload renewed = near.payload.renewed();
            watch(kind == 6 ? near.payload : renewed);
            near.payload = renewed;
        } else if (kind < 24) {
            int slot = rng.below(SLOTS);
            slots[slot] = far.exchange(slots[slot]);
        } else if (kind < 80) {
            near.payload = far.exchange(near.payload);
        }
        return inLocal;
    }

    private void takeCensus(Payload inLocal) {
        Census census = new Census(payloads, results);
        Holder holder = near;
        for (int i = 0; i < HOLDERS; i++) {
            census.count(holder.payload);
            holder = holder.next;
        }
        for (Holder carrier = carriers; carrier != null; carrier = carrier.next) {
            census.count(carrier.payload);
        }
        census.count(slots);
        census.count(inStatic);
        census.count(inLocal);
        census.close();
    }

    private void run(int steps) {
        Backlog<Ballast> ballast = new Backlog<>(96);
        inStatic = newPayload();
        Payload inLocal = newPayload();
        Payload youngInLocal = new Payload(0);
        for (int step = 1; step <= steps; step++) {
            inLocal = move(inLocal);
            near = near.next;
            far = far.next;
            ballast.add(new Ballast(step & 31));
            if (step % 11 == 0) {
                renewCarriers();
                youngInLocal = youngInLocal.renewed();
            }
            if (step % STEPS_PER_CENSUS == 0 || step == steps) {
                takeCensus(inLocal);
            }
        }
        results.add(ballast.drain().value());
    }

    public static void main(String[] args) {
        int steps = Arguments.size(args);
        LostObject race = new LostObject();
        race.run(steps);
        System.out.println(race.payloads + " objects after " + steps + " steps, " + race.results);
    }
}
