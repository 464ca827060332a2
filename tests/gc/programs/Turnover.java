/** Builds lists and drops them, 640k in all. With a second argument, each is closed into a ring. */
public final class Turnover {
    private static final int TOTAL_BYTES = 640 * 1024;

    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        for (int made = 0; made < TOTAL_BYTES; made += bytes) {
            build(bytes / Cell.BYTES, args.length > 1);
        }
        Load.finish();
    }

    private static void build(int length, boolean ring) {
        Cell last = new Cell(0, null);
        Cell first = last;
        for (int i = 1; i < length; i++) {
            first = new Cell(i, first);
        }
        Cell.checkList(first, length);
        if (ring) {
            last.next = first;
        }
    }
}
