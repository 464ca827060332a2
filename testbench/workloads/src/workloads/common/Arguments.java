package workloads.common;

/** The command line that all workloads share. */
public final class Arguments {
    private Arguments() {}

    /** Returns the only argument, a positive number. */
    public static int size(String[] args) {
        int size = args.length == 1 ? Integer.parseInt(args[0]) : 0;
        if (size < 1) {
            throw new IllegalArgumentException("expected one argument: a size of at least 1");
        }
        return size;
    }
}
