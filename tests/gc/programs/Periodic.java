/** Mostly sleeps, and in each short burst replaces some of the cells that it keeps. */
public final class Periodic {
    private static final int CELLS_PER_BURST = 600;

    public static void main(String[] args) throws InterruptedException {
        Cell[] cells = new Cell[Load.liveBytes(args) / (Cell.BYTES + 4)];
        for (int step = 0; step < 8 * cells.length; step++) {
            int i = step % cells.length;
            if (cells[i] != null) {
                cells[i].check(i);
            }
            cells[i] = new Cell(i, null);
            if (step % CELLS_PER_BURST == 0) {
                Thread.sleep(10);
            }
        }
        Load.finish();
    }
}
