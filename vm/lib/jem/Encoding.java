package jem;

import java.io.ByteArrayOutputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;

/** The six standard charsets. Bad bytes decode as U+FFFD, and what does not fit encodes as '?'. */
public final class Encoding extends Charset {
    public static final Encoding UTF_8 = new Encoding("UTF-8", 0x80);
    public static final Encoding US_ASCII = new Encoding("US-ASCII", 0x80);
    public static final Encoding ISO_8859_1 = new Encoding("ISO-8859-1", 0x100);
    public static final Encoding UTF_16 = new Encoding("UTF-16", 0);
    public static final Encoding UTF_16BE = new Encoding("UTF-16BE", 0);
    public static final Encoding UTF_16LE = new Encoding("UTF-16LE", 0);
    private static final char REPLACEMENT = 0xfffd;

    /** Characters below this are one byte with the same value. */
    private final int directLimit;

    private Encoding(String name, int directLimit) {
        super(name);
        this.directLimit = directLimit;
    }

    public static Encoding find(String name) {
        switch (name.toUpperCase().replace("-", "").replace("_", "")) {
            case "UTF8":
                return UTF_8;
            case "USASCII":
            case "ASCII":
                return US_ASCII;
            case "ISO88591":
            case "88591":
            case "LATIN1":
                return ISO_8859_1;
            case "UTF16":
                return UTF_16;
            case "UTF16BE":
            case "UNICODEBIGUNMARKED":
                return UTF_16BE;
            case "UTF16LE":
            case "UNICODELITTLEUNMARKED":
                return UTF_16LE;
            default:
                return null;
        }
    }

    public static Encoding named(String name) throws UnsupportedEncodingException {
        Encoding encoding = find(name);
        if (encoding == null) {
            throw new UnsupportedEncodingException(name);
        }
        return encoding;
    }

    /** What readers and writers call it. */
    public String historicalName() {
        return this == UTF_8
                ? "UTF8"
                : this == US_ASCII ? "ASCII" : this == ISO_8859_1 ? "ISO8859_1" : name();
    }

    /** UTF-16 puts a byte order mark before the first text of a stream. */
    public byte[] encode(char[] chars, int start, int end, boolean first) {
        int direct = start;
        for (int limit = directLimit; direct < end && chars[direct] < limit; ) {
            direct++;
        }
        if (direct == end) {
            byte[] bytes = new byte[end - start];
            for (int i = start; i < end; i++) {
                bytes[i - start] = (byte) chars[i];
            }
            return bytes;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(2 * (end - start));
        if (first && this == UTF_16) {
            encode(0xfeff, out);
        }
        for (int i = start; i < end; i++) {
            int c = chars[i];
            if (i + 1 < end && Character.isSurrogatePair(chars[i], chars[i + 1])) {
                c = Character.toCodePoint(chars[i], chars[++i]);
            } else if (Character.isSurrogate(chars[i])) {
                c = directLimit == 0 ? REPLACEMENT : '?';
            }
            encode(c, out);
        }
        return out.toByteArray();
    }

    private void encode(int c, ByteArrayOutputStream out) {
        if (c < directLimit) {
            out.write(c);
        } else if (this == UTF_8) {
            int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
            out.write(0xff80 >> following | c >> 6 * following);
            while (--following >= 0) {
                out.write(0x80 | c >> 6 * following & 0x3f);
            }
        } else if (directLimit > 0) {
            out.write('?');
        } else {
            for (char unit : Character.toChars(c)) {
                out.write(this == UTF_16LE ? unit : unit >> 8);
                out.write(this == UTF_16LE ? unit >> 8 : unit);
            }
        }
    }

    /** The charset of what follows these first bytes of a stream: UTF-16 reads its order there. */
    public Encoding afterStart(byte[] bytes, int start, int end) {
        return this != UTF_16
                ? this
                : end - start >= 2 && bytes[start] == -1 && bytes[start + 1] == -2
                        ? UTF_16LE
                        : UTF_16BE;
    }

    /** The end of the last whole character: a reader keeps the bytes after it for later. */
    public int wholeEnd(byte[] bytes, int end) {
        if (directLimit == 0) {
            return end & ~1;
        }
        for (int i = end - 1; this == UTF_8 && i >= 0 && i > end - 4 && bytes[i] < 0; i--) {
            if ((bytes[i] & 0x40) != 0) {
                return i + following(bytes[i] & 0xff) < end ? end : i;
            }
        }
        return end;
    }

    public char[] decode(byte[] bytes, int start, int end) {
        if (directLimit == 0) {
            return decodeUtf16(bytes, start, end);
        }
        char[] chars = new char[end - start];
        int count = 0;
        for (int i = start, limit = directLimit; i < end; ) {
            int c = bytes[i++] & 0xff;
            if (c >= limit) {
                int decoded = this == UTF_8 ? decodeUtf8(c, bytes, i, end) : REPLACEMENT;
                i += decoded >> 24;
                c = decoded & 0xffffff;
                if (c > 0xffff) {
                    chars[count++] = Character.highSurrogate(c);
                    c = Character.lowSurrogate(c);
                }
            }
            chars[count++] = (char) c;
        }
        return count == chars.length ? chars : Arrays.copyOf(chars, count);
    }

    private static int following(int lead) {
        return lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    }

    /** Returns the code point, and in the top byte how many bytes it took after the lead. */
    private static int decodeUtf8(int lead, byte[] bytes, int next, int end) {
        int following = following(lead);
        int c = lead & 0x3f >> following;
        int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
        int high = lead == 0xf4 ? 0x8f : 0xbf;
        for (int taken = 0; taken < following; taken++) {
            int b = next + taken < end ? bytes[next + taken] & 0xff : 0;
            if (b < low || b > high) {
                return taken << 24 | REPLACEMENT;
            }
            c = c << 6 | b & 0x3f;
            low = 0x80;
            high = 0xbf;
        }
        return following << 24 | (following == 0 || c >> 11 == 0xd800 >> 11 ? REPLACEMENT : c);
    }

    private char[] decodeUtf16(byte[] bytes, int start, int end) {
        int low = afterStart(bytes, start, end) == UTF_16LE ? 0 : 1;
        char[] chars = new char[(end - start + 1) / 2];
        for (int i = 0, at = start; at < end; i++, at += 2) {
            chars[i] =
                    at + 1 == end
                            ? REPLACEMENT
                            : (char) (bytes[at + 1 - low] << 8 | bytes[at + low] & 0xff);
        }
        return this == UTF_16 && chars.length > 0 && chars[0] == 0xfeff
                ? Arrays.copyOfRange(chars, 1, chars.length)
                : chars;
    }
}
