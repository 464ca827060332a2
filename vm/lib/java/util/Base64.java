package java.util;

public final class Base64 {
    private static final String LETTERS =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private Base64() {}

    public static Encoder getEncoder() {
        return new Encoder(LETTERS + "+/", true);
    }

    public static Encoder getUrlEncoder() {
        return new Encoder(LETTERS + "-_", true);
    }

    public static Decoder getDecoder() {
        return new Decoder(LETTERS + "+/");
    }

    public static Decoder getUrlDecoder() {
        return new Decoder(LETTERS + "-_");
    }

    public static final class Encoder {
        private final String alphabet;
        private final boolean padded;

        private Encoder(String alphabet, boolean padded) {
            this.alphabet = alphabet;
            this.padded = padded;
        }

        public Encoder withoutPadding() {
            return new Encoder(alphabet, false);
        }

        public byte[] encode(byte[] bytes) {
            return encodeToString(bytes).getBytes();
        }

        public String encodeToString(byte[] bytes) {
            StringBuilder text = new StringBuilder();
            for (int bit = 0; bit < 8 * bytes.length; bit += 6) {
                int i = bit >> 3;
                int pair = bytes[i] << 8 | (i + 1 < bytes.length ? bytes[i + 1] & 0xff : 0);
                text.append(alphabet.charAt(pair >> 10 - (bit & 7) & 63));
            }
            return text.append("=".repeat(padded ? -text.length() & 3 : 0)).toString();
        }
    }

    public static final class Decoder {
        private final String alphabet;

        private Decoder(String alphabet) {
            this.alphabet = alphabet;
        }

        public byte[] decode(byte[] text) {
            return decode(new String(text));
        }

        public byte[] decode(String text) {
            int end = text.length() - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
            byte[] bytes = new byte[end * 3 / 4];
            int bits = 0;
            for (int i = 0; i < end; i++) {
                int value = alphabet.indexOf(text.charAt(i));
                if (value < 0) {
                    throw new IllegalArgumentException(
                            "Illegal base64 character " + Integer.toHexString(text.charAt(i)));
                }
                bits = bits << 6 | value;
                if ((i & 3) != 0) {
                    bytes[i * 3 / 4] = (byte) (bits >> 6 - 2 * (i & 3));
                }
            }
            return bytes;
        }
    }
}
