/** Compiled with -g, so a NullPointerException names its variables. */
public class NamedNulls {
    static void sharedSlot(boolean first, String[] names) {
        if (first) {
            String earlier = names[0];
            earlier.length();
        } else {
            int[] later = null;
            later[0] = 1;
        }
    }

    static void indexed(int[][] rows) {
        for (int row = 0; row < rows.length; row++) {
            rows[row][0]++;
        }
    }

    static void report(Runnable action) {
        try {
            action.run();
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
    }

    public static void main(String[] args) {
        report(() -> sharedSlot(true, null));
        report(() -> sharedSlot(true, new String[1]));
        report(() -> sharedSlot(false, null));
        report(() -> indexed(new int[1][]));
    }
}
