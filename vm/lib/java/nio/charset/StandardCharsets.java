package java.nio.charset;

import jem.Encoding;

public final class StandardCharsets {
    public static final Charset US_ASCII = Encoding.US_ASCII;
    public static final Charset ISO_8859_1 = Encoding.ISO_8859_1;
    public static final Charset UTF_8 = Encoding.UTF_8;
    public static final Charset UTF_16 = Encoding.UTF_16;
    public static final Charset UTF_16BE = Encoding.UTF_16BE;
    public static final Charset UTF_16LE = Encoding.UTF_16LE;

    private StandardCharsets() {}
}
