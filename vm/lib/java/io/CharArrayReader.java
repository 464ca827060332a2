package java.io;

public class CharArrayReader extends StringReader {
    public CharArrayReader(char[] chars) {
        super(new String(chars));
    }

    public CharArrayReader(char[] chars, int offset, int count) {
        super(new String(chars, offset, Math.min(count, chars.length - offset)));
    }
}
