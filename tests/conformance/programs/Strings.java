import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.StringTokenizer;

/** String, the builders, Character and the charsets. */
public class Strings {
    public static void main(String[] arguments) throws Exception {
        searching();
        changing();
        builders();
        characters();
        charsets();
    }

    static void searching() {
        String text = "the quick brown fox, the \uD83D\uDE00 end";
        for (String part : new String[] {"", "the", "end", "x", "none", text + "!"}) {
            for (int from : new int[] {-1, 0, 5, text.length(), 99}) {
                Show.line(
                        text.indexOf(part, from),
                        text.lastIndexOf(part, from),
                        text.startsWith(part, from),
                        text.endsWith(part),
                        text.compareTo(part),
                        text.compareToIgnoreCase(part.toUpperCase()),
                        text.regionMatches(true, from, "QUICK", 1, 4));
            }
        }
        Show.line(
                text.indexOf(0x1f600),
                text.lastIndexOf('e', 10),
                text.codePointAt(25),
                text.codePointBefore(27),
                text.codePointCount(0, text.length()),
                text.hashCode(),
                text.codePoints().sum(),
                text.chars().sum());
        Show.line(
                new String("a") == "a",
                new String("a").intern() == "a",
                "Ab".equalsIgnoreCase("aB"),
                String.CASE_INSENSITIVE_ORDER.compare("a", "B"),
                "ab".contentEquals(new StringBuilder("ab")));
        Show.results(
                () -> "abc".charAt(3),
                () -> "abc".charAt(-1),
                () -> text.substring(3, 2),
                () -> text.substring(99),
                () -> new String(new char[2], 1, 2),
                () -> text.repeat(-1));
    }

    static void changing() {
        Show.line(
                "aaa".replace("aa", "b"),
                "abc".replace("", "-"),
                "".replace("", "x"),
                "a.b".replace('.', '/'),
                " \t x \n".trim(),
                "\u2003x\u2003".strip(),
                " ".isBlank(),
                "ab".repeat(3),
                String.join("-", "a", null, "c"),
                String.join("", List.of()));
        Show.line(
                "Straße ÀÉ ΣΑΣ İ".toUpperCase(),
                "Straße ÀÉ ΣΑΣ İ".toLowerCase(),
                "a\r\nb\n\nc\r".lines().toList(),
                "a\n  b".indent(2),
                "  a\n b".indent(-1),
                "%d".formatted(4),
                "x".transform(String::length));
        StringTokenizer words = new StringTokenizer("a, b,,c ", ", ");
        Show.line(
                words.countTokens(),
                Collections.list(words),
                Collections.list(new StringTokenizer("1+22*", "+*", true)),
                new StringJoiner(",", "<", ">")
                        .add("a")
                        .merge(new StringJoiner("-").add("b").add("c")),
                new StringJoiner(",").setEmptyValue("none"));
        Show.line(
                Base64.getEncoder().encodeToString("hello?>".getBytes()),
                Base64.getUrlEncoder().withoutPadding().encodeToString("he?>>".getBytes()),
                new String(Base64.getDecoder().decode("aGVsbG8/Pg==")));
    }

    static void builders() {
        StringBuilder text =
                new StringBuilder()
                        .append(1)
                        .append(-2L)
                        .append(1.5f)
                        .append(2.5)
                        .append('c')
                        .append(true)
                        .append((Object) null)
                        .append(new char[] {'x', 'y'})
                        .append("hello", 1, 3)
                        .appendCodePoint(0x1f600);
        Show.line(
                text.toString(),
                text.capacity(),
                text.indexOf("true"),
                text.lastIndexOf("l"),
                text.reverse().toString(),
                text.insert(0, 42).delete(3, 6).deleteCharAt(2).replace(4, 99, "end").toString());
        StringBuffer buffer = new StringBuffer("abc");
        buffer.setLength(5);
        buffer.setCharAt(0, 'z');
        Show.line(
                buffer.toString().toCharArray()[4] + 0,
                buffer.substring(0, 2),
                buffer.capacity(),
                buffer.append(buffer).length(),
                buffer.compareTo(new StringBuffer("z")));
        Show.results(
                () -> buffer.charAt(50),
                () -> buffer.insert(50, "x"),
                () -> buffer.delete(3, 1),
                () -> buffer.deleteCharAt(-1),
                () -> buffer.substring(50),
                () -> text.charAt(-1),
                () -> text.replace(50, 60, ""));
    }

    static void characters() {
        for (int start : new int[] {0, 0x80, 0x100, 0x1c0, 0x370, 0x660, 0x2000, 0xff00, 0x10400}) {
            int digest = 0;
            for (int c = start; c < start + 0x80; c++) {
                digest =
                        digest * 31
                                + Objects.hash(
                                        Character.getType(c),
                                        Character.isLetter(c),
                                        Character.isDigit(c),
                                        Character.isLetterOrDigit(c),
                                        Character.isAlphabetic(c),
                                        Character.isUpperCase(c),
                                        Character.isLowerCase(c),
                                        Character.isWhitespace(c),
                                        Character.isSpaceChar(c),
                                        Character.isISOControl(c),
                                        Character.isJavaIdentifierStart(c),
                                        Character.isJavaIdentifierPart(c),
                                        Character.toUpperCase(c),
                                        Character.toLowerCase(c),
                                        Character.toTitleCase(c),
                                        Character.digit(c, 16));
            }
            Show.line(start, digest);
        }
        Show.line(
                Character.valueOf('a') == Character.valueOf('a'),
                Character.forDigit(11, 16),
                Character.getNumericValue('z'),
                Character.compare('a', 'c'),
                Character.toChars(0x1f600).length);
    }

    static void charsets() throws Exception {
        for (String name :
                new String[] {
                    "UTF-8", "ISO-8859-1", "US-ASCII", "UTF-16", "UTF-16BE", "utf-16le"
                }) {
            byte[] bytes = "aé€\uD83D\uDE00\uD800z".getBytes(name);
            Show.line(Charset.forName(name), bytes, new String(bytes, name));
        }
        Random random = new Random(1);
        byte[] choices = {
            'a', -128, -113, -112, -97, -96, -65, -64, -62, -32, -31, -19, -16, -12, -11
        };
        for (int i = 0; i < 60; i++) {
            byte[] bytes = new byte[6];
            for (int j = 0; j < bytes.length; j++) {
                bytes[j] = choices[random.nextInt(choices.length)];
            }
            Show.line(bytes, new String(bytes, StandardCharsets.UTF_8).chars().toArray());
        }
        Show.results(() -> "".getBytes("none"), () -> Charset.forName("none"));
    }
}
