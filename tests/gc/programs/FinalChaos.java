import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/**
 * Edits a graph of finalizable objects, references and queues at random, in three threads and in
 * the finalizers themselves. The arguments are a seed and the steps to take. Only the checkers know
 * what the graph should be.
 */
@SuppressWarnings({"deprecation", "removal"})
public final class FinalChaos extends Thread {
    private static final Object[] ROOTS = new Object[96];
    private static int steps;

    private static class Node {
        Object left;
        Object right;
    }

    private static final class Finalizable extends Node {
        @Override
        protected void finalize() {
            if (Load.random(4) == 0) {
                ROOTS[Load.random(ROOTS.length)] = Load.random(2) == 0 ? this : left;
            }
        }
    }

    private static final class Carrier extends WeakReference<Object> {
        final Object cargo = pick();

        Carrier(Object referent, ReferenceQueue<Object> queue) {
            super(referent, queue);
        }
    }

    private volatile boolean done;

    public static void main(String[] args) throws InterruptedException {
        for (int i = Integer.parseInt(args[0]); i > 0; i--) {
            Load.random(2);
        }
        steps = Integer.parseInt(args[1]);
        FinalChaos[] threads = {new FinalChaos(), new FinalChaos(), new FinalChaos()};
        for (FinalChaos thread : threads) {
            thread.start();
        }
        for (FinalChaos thread : threads) {
            thread.join();
            Load.require(thread.done, "a thread has failed");
        }
        Load.finish();
    }

    @Override
    public void run() {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object held = null;
        for (int i = 0; i < steps; i++) {
            int choice = Load.random(1000);
            if (choice < 700) {
                put(make(queue, held));
            } else if (choice < 900) {
                put(held);
                held = pick();
            } else if (choice < 970) {
                held = queue.poll();
            } else if (choice < 980) {
                put(queue);
                queue = new ReferenceQueue<>();
            } else if (choice < 999) {
                Thread.yield();
            } else if (Load.random(3) == 0) {
                System.gc();
            }
        }
        done = true;
    }

    private static Object make(ReferenceQueue<Object> queue, Object held) {
        int choice = Load.random(10);
        Node node = choice < 3 ? new Finalizable() : new Node();
        node.left = Load.random(3) == 0 ? held : Cell.list(3);
        if (choice % 3 == 0) {
            node.right = new Carrier(Load.random(2) == 0 ? node : pick(), queue);
        } else if (choice % 3 == 1) {
            put(new PhantomReference<>(node, queue));
        } else {
            put(new WeakReference<>(node, queue));
        }
        return node;
    }

    private static void put(Object value) {
        Object holder = Load.random(3) == 0 ? pick() : null;
        if (holder instanceof Node) {
            ((Node) holder).right = value;
        } else {
            ROOTS[Load.random(ROOTS.length)] = value;
        }
    }

    private static Object pick() {
        Object found = ROOTS[Load.random(ROOTS.length)];
        while (found != null && Load.random(2) == 0) {
            found = follow(found);
        }
        return found;
    }

    private static Object follow(Object from) {
        if (from instanceof Node) {
            return Load.random(2) == 0 ? ((Node) from).left : ((Node) from).right;
        } else if (from instanceof ReferenceQueue) {
            return ((ReferenceQueue<?>) from).poll();
        } else if (from instanceof Cell) {
            Cell.checkList((Cell) from, 3);
            return null;
        }
        Reference<?> reference = (Reference<?>) from;
        int choice = Load.random(16);
        if (choice == 0) {
            reference.clear();
        } else if (choice == 1) {
            reference.enqueue();
        }
        return choice < 6 && from instanceof Carrier ? ((Carrier) from).cargo : reference.get();
    }
}
