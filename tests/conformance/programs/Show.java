import java.util.Arrays;
import java.util.concurrent.Callable;

/** What the programs print with. Their output is compared with OpenJDK's. */
final class Show {
    interface Action {
        void run() throws Exception;
    }

    private Show() {}

    static void line(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    /** Prints each result, or the exception with its message. */
    static void results(Callable<?>... steps) {
        for (Callable<?> step : steps) {
            System.out.println(outcome(step));
        }
    }

    static String outcome(Callable<?> step) {
        try {
            return Arrays.deepToString(new Object[] {step.call()});
        } catch (Exception e) {
            return e.toString();
        }
    }

    static void failures(Action... steps) {
        for (Action step : steps) {
            System.out.println(
                    outcome(
                            () -> {
                                step.run();
                                return "done";
                            }));
        }
    }

    /** For exceptions whose messages are no part of the specification and hardly ever printed. */
    static void failureKinds(Action... steps) {
        for (Action step : steps) {
            try {
                step.run();
                System.out.println("done");
            } catch (Exception e) {
                System.out.println(e.getClass().getName());
            }
        }
    }

    /** How many random cases to try: the first argument multiplies the usual number. */
    static int rounds(String[] arguments, int usual) {
        return arguments.length > 0 ? usual * Integer.parseInt(arguments[0]) : usual;
    }
}
