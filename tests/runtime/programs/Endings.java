/** Ends in the way that its argument names. */
public class Endings {
    static Object[] hoard;

    static void fail() {
        throw new IllegalStateException("gave up", new Error("the reason"));
    }

    static void lockBoth(Object first, Object second) {
        synchronized (first) {
            while (hoard == null) {
                Thread.yield();
            }
            synchronized (second) {
                System.out.println("not reached");
            }
        }
    }

    static void deadlock() throws InterruptedException {
        Thread left = new Thread(() -> lockBoth("a", "b"), "left");
        left.start();
        new Thread(() -> lockBoth("b", "a"), "right").start();
        Thread.sleep(1);
        hoard = new Object[0];
        left.join();
    }

    public static void main(String[] args) throws InterruptedException {
        switch (args[0]) {
            case "uncaught" -> fail();
            case "exit" -> System.exit(7);
            case "deadlock" -> deadlock();
            default -> {
                for (; ; ) {
                    hoard = new Object[] {hoard};
                }
            }
        }
    }
}
