/**
 * Makes short-lived cells in three phases. In the middle one, each is stored into an old array as
 * many times as the argument says.
 */
public final class StoreRates {
    private static final int CELLS_PER_PHASE = 60_000;

    public static void main(String[] args) {
        int stores = Integer.parseInt(args[0]);
        Cell[] old = new Cell[64];
        Cell kept = Cell.list(200);
        for (int i = 0; i < 3 * CELLS_PER_PHASE; i++) {
            Cell made = new Cell(i, null);
            for (int left = i / CELLS_PER_PHASE == 1 ? stores : 0; left > 0; left--) {
                old[i % old.length] = made;
            }
        }
        for (int i = 2 * CELLS_PER_PHASE - old.length; stores > 0 && i < 2 * CELLS_PER_PHASE; i++) {
            old[i % old.length].check(i);
        }
        Cell.checkList(kept, 200);
        Load.finish();
    }
}
