import java.lang.ref.WeakReference;

/**
 * Edits a graph at random in two threads, with objects of every size, and lets it outgrow the heap.
 * The arguments are a seed and the steps to take. Only the checkers know what the graph should be.
 */
public final class Chaos extends Thread {
    private static final Object[] ROOTS = new Object[48];
    private static Object favourite;
    private static int steps;

    private volatile boolean done;

    public static void main(String[] args) throws InterruptedException {
        for (int i = Integer.parseInt(args[0]); i > 0; i--) {
            Load.random(2);
        }
        steps = Integer.parseInt(args[1]);
        Chaos other = new Chaos();
        other.start();
        edit();
        other.join();
        Load.require(other.done, "a thread has failed");
        dropAll();
        Load.finish();
    }

    @Override
    public void run() {
        edit();
        done = true;
    }

    private static void edit() {
        for (int i = 0; i < steps; i++) {
            try {
                step(null, Load.random(400) == 0 ? Load.random(900) : 0);
            } catch (OutOfMemoryError full) {
                if (Load.random(4) == 0) {
                    dropAll();
                }
            }
        }
    }

    private static void dropAll() {
        favourite = null;
        for (int i = 0; i < ROOTS.length; i++) {
            ROOTS[i] = null;
        }
    }

    private static void step(Object held, int depth) {
        if (depth > 0) {
            step(depth % 64 == 0 ? pick() : held, depth - 1);
            inspect(held);
            return;
        }
        Object[] holder = pickHolder();
        int slot = Load.random(holder.length);
        int choice = Load.random(1000);
        if (choice < 800) {
            holder[slot] = make(holder[slot]);
        } else if (choice < 900) {
            holder[slot] = pick();
        } else if (choice < 940) {
            favourite = holder[slot];
            holder[slot] = null;
        } else if (choice < 999) {
            Object[] source = pickHolder();
            int count = Math.min(holder.length - slot, source.length);
            System.arraycopy(source, 0, holder, slot, Load.random(count) + 1);
        } else if (Load.random(4) == 0) {
            System.gc();
        }
    }

    private static Object make(Object old) {
        int choice = Load.random(200);
        if (choice < 110) {
            return new Object[] {old, favourite, new Object()};
        } else if (choice < 150) {
            return Cell.list(1 + Load.random(12));
        } else if (choice < 175) {
            return new WeakReference<>(choice % 2 == 0 ? pick() : new Object[] {old});
        } else if (choice < 185) {
            return pickHolder().clone();
        }
        int bytes = 8 + Load.random(8 << Load.random(12));
        return choice % 2 == 0 ? new Object[bytes / 4] : Load.stamped(bytes, bytes / 4);
    }

    private static Object[] pickHolder() {
        Object[] holder = ROOTS;
        while (Load.random(6) != 0) {
            Object next = inspect(holder[Load.random(holder.length)]);
            holder = next instanceof Object[] ? (Object[]) next : holder;
        }
        return holder;
    }

    private static Object pick() {
        Object[] holder = pickHolder();
        return inspect(holder[Load.random(holder.length)]);
    }

    private static Object inspect(Object found) {
        if (found instanceof Cell) {
            Cell.checkList((Cell) found, ((Cell) found).value + 1);
        } else if (found instanceof int[]) {
            Load.checkStamped((int[]) found, ((int[]) found).length);
        }
        return found instanceof WeakReference ? ((WeakReference<?>) found).get() : found;
    }
}
