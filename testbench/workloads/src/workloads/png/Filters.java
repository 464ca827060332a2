package workloads.png;

/** PNG's five scanline filters. A filtered line is the filter's number and then the residues. */
final class Filters {
    private static final int NONE = 0;
    private static final int SUB = 1;
    private static final int UP = 2;
    private static final int AVERAGE = 3;
    private static final int PAETH = 4;

    private Filters() {}

    /** Filters an image. The rows take the filters in turn, so that all of them are used. */
    static byte[] apply(Image image) {
        byte[] lines = new byte[filteredLength(image)];
        int at = 0;
        for (int y = 0; y < image.rows.length; y++) {
            byte[] row = image.rows[y];
            byte[] above = image.above(y);
            int filter = y % (PAETH + 1);
            lines[at++] = (byte) filter;
            for (int i = 0; i < row.length; i++) {
                lines[at++] = (byte) (row[i] - predict(filter, row, above, i));
            }
        }
        return lines;
    }

    static void undo(byte[] lines, Image image) {
        int at = 0;
        for (int y = 0; y < image.rows.length; y++) {
            byte[] row = image.rows[y];
            byte[] above = image.above(y);
            int filter = lines[at++];
            for (int i = 0; i < row.length; i++) {
                row[i] = (byte) (lines[at++] + predict(filter, row, above, i));
            }
        }
    }

    static int filteredLength(Image image) {
        return image.rows.length * (1 + image.width * Image.PIXEL_BYTES);
    }

    private static int predict(int filter, byte[] row, byte[] above, int i) {
        int before = i - Image.PIXEL_BYTES;
        int left = before < 0 ? 0 : row[before] & 0xff;
        int up = above[i] & 0xff;
        switch (filter) {
            case NONE:
                return 0;
            case SUB:
                return left;
            case UP:
                return up;
            case AVERAGE:
                return (left + up) >> 1;
            case PAETH:
                return paeth(left, up, before < 0 ? 0 : above[before] & 0xff);
            default:
                throw new IllegalArgumentException("unknown filter " + filter);
        }
    }

    private static int paeth(int left, int up, int corner) {
        int toLeft = Math.abs(up - corner);
        int toUp = Math.abs(left - corner);
        int toCorner = Math.abs(left + up - 2 * corner);
        if (toLeft <= toUp && toLeft <= toCorner) {
            return left;
        }
        return toUp <= toCorner ? up : corner;
    }
}
