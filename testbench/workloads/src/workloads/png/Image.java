package workloads.png;

/** An image of 8-bit RGB pixels. */
final class Image {
    static final int PIXEL_BYTES = 3;

    final int width;
    final byte[][] rows;

    Image(int width, int height) {
        this.width = width;
        rows = new byte[height][width * PIXEL_BYTES];
    }

    /** Returns the row that filters take to be above row y. */
    byte[] above(int y) {
        return y > 0 ? rows[y - 1] : new byte[width * PIXEL_BYTES];
    }
}
