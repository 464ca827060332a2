/** One array holds everything, so it must be marked in pieces. */
public final class HugeArray {
    public static void main(String[] args) {
        Cell[] cells = new Cell[Load.liveBytes(args) / (Cell.BYTES + 4)];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = new Cell(i, null);
        }
        for (int step = 0; step < 5 * cells.length; step++) {
            int i = Load.random(cells.length);
            cells[i].check(i);
            cells[i] = new Cell(i, null);
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i].check(i);
        }
        Load.finish();
    }
}
