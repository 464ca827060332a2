/** One long list, which every new object joins: all of each nursery survives. */
public final class LongQueue {
    public static void main(String[] args) {
        int length = Load.liveBytes(args) / Cell.BYTES;
        Cell head = new Cell(0, null);
        Cell tail = head;
        for (int i = 1; i < 6 * length; i++) {
            tail.next = new Cell(i, null);
            tail = tail.next;
            if (i >= length) {
                head.check(i - length);
                head = head.next;
            }
        }
        Load.finish();
    }
}
