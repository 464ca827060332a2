/** Prints what an action does, in a form that is the same on every correct JVM. */
final class Check {
    interface Action {
        void run() throws Throwable;
    }

    private Check() {}

    static void outcome(String label, Action action) {
        try {
            action.run();
            System.out.println(label + ": completed");
        } catch (Throwable e) {
            System.out.println(label + ": " + e);
        }
    }
}
