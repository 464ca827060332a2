/** Makes the given kibibytes of cells, and keeps one in a hundred for a moment. */
public final class Litter {
    private static Cell latest;

    public static void main(String[] args) {
        for (int i = Load.liveBytes(args) / Cell.BYTES; i >= 0; i--) {
            Cell cell = new Cell(i, null);
            if (i % 100 == 0) {
                latest = cell;
            }
        }
        latest.check(0);
        Load.finish();
    }
}
