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

    static Thread deadlock() throws InterruptedException {
        Thread left = new Thread(() -> lockBoth("a", "b"), "left");
        left.start();
        new Thread(() -> lockBoth("b", "a"), "right").start();
        Thread.sleep(1);
        hoard = new Object[0];
        return left;
    }

    static void outliveDeadlock() throws InterruptedException {
        deadlock();
        Thread.sleep(5);
        System.exit(0);
    }

    /** This program has no call of Class.newInstance, which would link constructors too. */
    static final class Hidden {
        private Hidden() {
            System.out.println("constructed");
        }
    }

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "uncaught" -> fail();
            case "exit" -> System.exit(7);
            case "deadlock" -> deadlock().join();
            case "outlive" -> outliveDeadlock();
            case "construct" -> Hidden.class.getDeclaredConstructor().newInstance();
            default -> {
                for (; ; ) {
                    hoard = new Object[] {hoard};
                }
            }
        }
    }
}
