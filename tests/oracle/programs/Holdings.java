/** Keeps an array of as many ints as its argument says, across three calls of System.gc(). */
public final class Holdings {
    static int[] array;
    static Object object;

    private Holdings() {}

    public static void main(String[] args) {
        array = new int[Integer.parseInt(args[0])];
        object = new Holdings();
        for (int i = 0; i < 3; i++) {
            System.gc();
        }
    }
}
