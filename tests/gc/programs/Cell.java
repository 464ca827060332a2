/** A small object that can tell whether it is intact. With its handle it takes 24 bytes. */
final class Cell {
    static final int BYTES = 24;

    Cell next;
    final int value;
    private final int seal;

    Cell(int value, Cell next) {
        this.next = next;
        this.value = value;
        this.seal = ~value;
    }

    void check(int expected) {
        Load.require(value == expected && seal == ~expected, "a cell has changed");
    }

    /** Cells whose values count down to 0. */
    static Cell list(int length) {
        Cell head = null;
        for (int i = 0; i < length; i++) {
            head = new Cell(i, head);
        }
        return head;
    }

    static void checkList(Cell head, int length) {
        for (int i = length - 1; i >= 0; i--) {
            head.check(i);
            head = head.next;
        }
        Load.require(head == null, "a list has grown");
    }
}
