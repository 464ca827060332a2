package workloads.heap;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Moves the only references to young and to old objects with System.arraycopy and clone alone, so
 * that an object is lost if one of these forgets the write barrier. As in {@link LostObject}, the
 * holders form a ring, so some are scanned long before others.
 */
public final class NativeStores {
    private static final int SHELVES = 48;
    /** The length of a shelf, and of the part in use at each end of the wide array. */
    private static final int ROW = 8;
    /** More than an 8k window holds, so that a clone of it is never young. */
    private static final int WIDE_LENGTH = 2200;
    private static final int STEPS_PER_WIDE_CLONE = 50;
    private static final int STEPS_PER_CENSUS = 400;

    private static final class Shelf implements Cloneable {
        Payload[] row = new Payload[ROW];
        Shelf next;

        /** Returns a clone that has taken over the only references to this shelf's contents. */
        Shelf handOver() throws CloneNotSupportedException {
            Shelf copy = (Shelf) clone();
            row = null;
            next = null;
            return copy;
        }
    }

    private final Rng rng = new Rng(5);
    private final Checksum results = new Checksum();
    private Payload[] wide = new Payload[WIDE_LENGTH];
    private Shelf near = new Shelf();
    private Shelf far;
    private int payloads;

    private NativeStores() {
        Shelf shelf = near;
        for (int i = 1; i <= SHELVES; i++) {
            stock(shelf.row, 0);
            shelf.next = i < SHELVES ? new Shelf() : near;
            shelf = shelf.next;
            if (i == SHELVES / 2) {
                far = shelf;
            }
        }
        stock(wide, 0);
        stock(wide, WIDE_LENGTH - ROW);
    }

    private void stock(Payload[] array, int start) {
        for (int i = 0; i < ROW; i++) {
            array[start + i] = new Payload(payloads++);
        }
    }

    /** Copies, and then clears the source, which could otherwise keep the objects alive. */
    private static void transfer(Payload[] from, int start, Payload[] to, int toStart, int count) {
        System.arraycopy(from, start, to, toStart, count);
        clear(from, start, count);
    }

    private static void clear(Payload[] array, int start, int count) {
        for (int i = 0; i < count; i++) {
            array[start + i] = null;
        }
    }

    /** Swaps part of a row with part of the far shelf. */
    private void swapWithFar(Payload[] array, int rowStart) {
        int count = 1 + rng.below(ROW);
        int start = rowStart + rng.below(ROW - count + 1);
        int farStart = rng.below(ROW - count + 1);
        Payload[] spare = new Payload[count];
        transfer(array, start, spare, 0, count);
        transfer(far.row, farStart, array, start, count);
        transfer(spare, 0, far.row, farStart, count);
    }

    /** Replaces part of a row with young objects. */
    private void renew(Payload[] array, int rowStart) {
        Payload[] young = new Payload[1 + rng.below(3)];
        int start = rowStart + rng.below(ROW - young.length + 1);
        for (int i = 0; i < young.length; i++) {
            young[i] = array[start + i].renewed();
        }
        transfer(young, 0, array, start, young.length);
    }

    /** Rotates a row by one place, with a copy that overlaps itself. */
    private void rotate(Payload[] array, int rowStart) {
        int left = rng.below(2);
        int right = 1 - left;
        Payload[] spare = new Payload[1];
        transfer(array, rowStart + right * (ROW - 1), spare, 0, 1);
        System.arraycopy(array, rowStart + left, array, rowStart + right, ROW - 1);
        transfer(spare, 0, array, rowStart + left * (ROW - 1), 1);
    }

    /** Swaps the ends of the wide array, with a copy inside it that does not overlap. */
    private void swapWideEnds() {
        Payload[] spare = new Payload[ROW];
        transfer(wide, 0, spare, 0, ROW);
        transfer(wide, WIDE_LENGTH - ROW, wide, 0, ROW);
        transfer(spare, 0, wide, WIDE_LENGTH - ROW, ROW);
    }

    /** Leaves a clone with the only references to young objects and to ones from the far shelf. */
    private void cloneWide() {
        swapWithFar(wide, 0);
        renew(wide, WIDE_LENGTH - ROW);
        Payload[] original = wide;
        wide = original.clone();
        clear(original, 0, ROW);
        clear(original, WIDE_LENGTH - ROW, ROW);
    }

    private void cloneNextShelf() throws CloneNotSupportedException {
        Shelf copy = near.next.handOver();
        Payload[] original = copy.row;
        copy.row = original.clone();
        clear(original, 0, ROW);
        near.next = copy;
    }

    private void move() throws CloneNotSupportedException {
        boolean inWide = rng.below(16) == 0;
        Payload[] array = inWide ? wide : near.row;
        int rowStart = inWide ? rng.below(2) * (WIDE_LENGTH - ROW) : 0;
        int kind = rng.below(64);
        if (kind == 0) {
            swapWideEnds();
        } else if (kind == 1) {
            cloneNextShelf();
        } else if (kind < 10) {
            renew(array, rowStart);
        } else if (kind < 20) {
            rotate(array, rowStart);
        } else if (kind < 44) {
            swapWithFar(array, rowStart);
        }
    }

    private void takeCensus() {
        Census census = new Census(payloads, results);
        Shelf shelf = near;
        for (int i = 0; i < SHELVES; i++) {
            census.count(shelf.row);
            shelf = shelf.next;
        }
        census.count(wide);
        census.close();
    }

    private void run(int steps) throws CloneNotSupportedException {
        Backlog<Ballast> ballast = new Backlog<>(64);
        for (int step = 1; step <= steps; step++) {
            move();
            near = near.next;
            far = far.next;
            ballast.add(new Ballast(16 + (step & 63)));
            if (step % STEPS_PER_WIDE_CLONE == 0) {
                cloneWide();
            }
            if (step % STEPS_PER_CENSUS == 0 || step == steps) {
                takeCensus();
            }
        }
        results.add(ballast.drain().value());
    }

    public static void main(String[] args) throws CloneNotSupportedException {
        int steps = Arguments.size(args);
        NativeStores race = new NativeStores();
        race.run(steps);
        System.out.println(race.payloads + " objects after " + steps + " steps, " + race.results);
    }
}
