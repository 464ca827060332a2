/** Prints what was thrown and where, without a message, which is the VM's to word. */
final class Trace {
    private Trace() {}

    static void print(Throwable thrown) {
        StringBuilder line = new StringBuilder(thrown.getClass().getName());
        for (StackTraceElement frame : thrown.getStackTrace()) {
            line.append(' ').append(frame.getMethodName());
            line.append(':').append(frame.getLineNumber());
        }
        System.out.println(line);
    }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("returned");
        } catch (RuntimeException | LinkageError thrown) {
            print(thrown);
        }
    }
}
