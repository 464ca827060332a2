package workloads.png;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Paints small images, encodes them as PNG, and later decodes each and compares the pixels. */
public final class Png implements Backlog.Item {
    private final Image image;
    private final byte[] file;

    private Png(Rng rng) {
        image = paint(rng);
        file = Codec.encode(image);
    }

    /** Paints a disc on a background of gradients. */
    private static Image paint(Rng rng) {
        Image image = new Image(20 + rng.below(16), 16 + rng.below(12));
        int centreX = rng.below(image.width);
        int centreY = rng.below(image.rows.length);
        int slope = 1 + rng.below(9);
        for (int y = 0; y < image.rows.length; y++) {
            byte[] row = image.rows[y];
            for (int x = 0; x < image.width; x++) {
                int distance = (x - centreX) * (x - centreX) + (y - centreY) * (y - centreY);
                int at = x * Image.PIXEL_BYTES;
                row[at] = (byte) (distance < 64 ? 255 - 3 * distance : slope * x);
                row[at + 1] = (byte) (slope * y + x);
                row[at + 2] = (byte) ((x ^ y) << 3);
            }
        }
        return image;
    }

    @Override
    public void finish(Checksum results) {
        Image decoded = Codec.decode(file);
        Check.equal(image.rows.length, decoded.rows.length, "the decoded height");
        for (int y = 0; y < image.rows.length; y++) {
            Check.equal(image.rows[y], decoded.rows[y], "a decoded row");
        }
        results.add(file);
    }

    public static void main(String[] args) {
        int images = Arguments.size(args);
        Rng rng = new Rng(8);
        Backlog<Png> gallery = Backlog.scaled(6 * images, 40);
        int bytes = 0;
        for (int i = 0; i < images; i++) {
            Png png = new Png(rng);
            bytes += png.file.length;
            gallery.add(png);
        }
        System.out.println(images + " images in " + bytes + " bytes, " + gallery.drain());
    }
}
