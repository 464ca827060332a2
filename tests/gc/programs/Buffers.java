/** Allocates nothing but large buffers, beside many small objects that take long to mark. */
public final class Buffers {
    public static void main(String[] args) {
        int bytes = Load.liveBytes(args);
        int length = bytes / 8 * 7 / Cell.BYTES;
        Cell head = Cell.list(length);
        int[] previous = Load.stamped(bytes / 16, 0);
        for (int step = 1; step < 200; step++) {
            int[] buffer = Load.stamped(bytes / 16, step);
            Load.checkStamped(previous, step - 1);
            previous = buffer;
        }
        Cell.checkList(head, length);
        Load.finish();
    }
}
