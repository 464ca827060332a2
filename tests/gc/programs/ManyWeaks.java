import java.lang.ref.WeakReference;

/** Weak references whose referents are kept, dropped, and taken back while they are collected. */
public final class ManyWeaks {
    public static void main(String[] args) {
        int count = Load.liveBytes(args) / (2 * Cell.BYTES + 8);
        WeakReference<?>[] weak = new WeakReference<?>[count];
        Cell[] strong = new Cell[count];
        for (int step = 0; step < 8 * count; step++) {
            int i = step < count ? step : Load.random(count);
            Cell found = weak[i] == null ? null : (Cell) weak[i].get();
            Load.require(strong[i] == null || found == strong[i], "a kept referent was cleared");
            if (found == null) {
                weak[i] = new WeakReference<>(strong[i] = new Cell(i, null));
            } else {
                found.check(i);
                strong[i] = strong[i] == null ? found : null;
            }
            Load.promoteGarbage(Cell.BYTES);
        }
        System.gc();
        int lingering = 0;
        for (int i = 0; i < count; i++) {
            lingering += weak[i].get() == strong[i] ? 0 : 1;
        }
        // A local of this frame may still hold the last one.
        Load.require(lingering <= 1, "a dropped referent was not cleared");
        Load.finish();
    }
}
