package java.io;

import java.nio.charset.StandardCharsets;

public class StreamTokenizer {
    public static final int TT_EOF = -1;
    public static final int TT_EOL = '\n';
    public static final int TT_NUMBER = -2;
    public static final int TT_WORD = -3;

    // What a character may be part of.
    private static final int SPACE = 1;
    private static final int NUMBER = 2;
    private static final int WORD = 4;
    private static final int QUOTE = 8;
    private static final int COMMENT = 16;

    public int ttype = -4;
    public String sval;
    public double nval;
    private final PushbackReader in;
    private final byte[] kinds = new byte[256];
    private int line = 1;
    private boolean pushedBack;
    private boolean lineEnds;
    private boolean lowerCase;
    private boolean lineComments;
    private boolean blockComments;

    public StreamTokenizer(InputStream in) {
        this(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
    }

    public StreamTokenizer(Reader reader) {
        in = new PushbackReader(reader, 2);
        wordChars('a', 'z');
        wordChars('A', 'Z');
        wordChars(160, 255);
        whitespaceChars(0, ' ');
        commentChar('/');
        quoteChar('"');
        quoteChar('\'');
        parseNumbers();
    }

    private void mark(int low, int high, int kind, boolean only) {
        for (int c = Math.max(low, 0); c <= high && c < kinds.length; c++) {
            kinds[c] = (byte) (only ? kind : kinds[c] | kind);
        }
    }

    public void resetSyntax() {
        ordinaryChars(0, 255);
    }

    public void wordChars(int low, int high) {
        mark(low, high, WORD, false);
    }

    public void whitespaceChars(int low, int high) {
        mark(low, high, SPACE, true);
    }

    public void ordinaryChars(int low, int high) {
        mark(low, high, 0, true);
    }

    public void ordinaryChar(int c) {
        mark(c, c, 0, true);
    }

    public void commentChar(int c) {
        mark(c, c, COMMENT, true);
    }

    public void quoteChar(int c) {
        mark(c, c, QUOTE, true);
    }

    public void parseNumbers() {
        mark('0', '9', NUMBER, false);
        mark('-', '.', NUMBER, false);
    }

    public void eolIsSignificant(boolean on) {
        lineEnds = on;
    }

    public void slashSlashComments(boolean on) {
        lineComments = on;
    }

    public void slashStarComments(boolean on) {
        blockComments = on;
    }

    public void lowerCaseMode(boolean on) {
        lowerCase = on;
    }

    public void pushBack() {
        pushedBack = true;
    }

    public int lineno() {
        return line;
    }

    private boolean is(int c, int kind) {
        return c >= 0 && ((c < kinds.length ? kinds[c] : WORD) & kind) != 0;
    }

    private int peek() throws IOException {
        int c = in.read();
        if (c >= 0) {
            in.unread(c);
        }
        return c;
    }

    private boolean accept(int c) throws IOException {
        return peek() == c && in.read() == c;
    }

    private boolean atLineEnd() throws IOException {
        int c = peek();
        return c < 0 || c == '\n' || c == '\r';
    }

    /** Reads a character, with every kind of line end as a newline. */
    private int read() throws IOException {
        int c = in.read();
        if (c == '\r') {
            accept('\n');
            c = '\n';
        }
        line += c == '\n' ? 1 : 0;
        return c;
    }

    public int nextToken() throws IOException {
        if (!pushedBack) {
            sval = null;
            ttype = scan();
        }
        pushedBack = false;
        return ttype;
    }

    private int scan() throws IOException {
        while (true) {
            int c = read();
            if (is(c, SPACE)) {
                if (c == '\n' && lineEnds) {
                    return TT_EOL;
                }
            } else if (is(c, NUMBER)) {
                return number(c);
            } else if (is(c, WORD)) {
                return word(c);
            } else if (is(c, QUOTE)) {
                return quoted(c);
            } else if (c == '/' && blockComments && accept('*')) {
                while (c >= 0 && !(c == '*' && accept('/'))) {
                    c = read();
                }
            } else if (c == '/' && lineComments && accept('/') || is(c, COMMENT)) {
                while (!atLineEnd()) {
                    read();
                }
            } else {
                return c;
            }
        }
    }

    private int number(int first) throws IOException {
        if (first == '-' && peek() != '.' && !Character.isDigit(peek())) {
            return first;
        }
        double value = first >= '0' ? first - '0' : 0;
        double scale = 1;
        for (boolean fraction = first == '.';
                Character.isDigit(peek()) || !fraction && peek() == '.'; ) {
            int c = read();
            if (c == '.') {
                fraction = true;
            } else {
                value = value * 10 + (c - '0');
                scale *= fraction ? 10 : 1;
            }
        }
        nval = (first == '-' ? -value : value) / scale;
        return TT_NUMBER;
    }

    private int word(int first) throws IOException {
        StringBuilder text = new StringBuilder().append((char) first);
        while (is(peek(), WORD | NUMBER)) {
            text.append((char) read());
        }
        sval = lowerCase ? text.toString().toLowerCase() : text.toString();
        return TT_WORD;
    }

    private int quoted(int quote) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!atLineEnd() && !accept(quote)) {
            int c = read();
            text.append((char) (c == '\\' ? escape() : c));
        }
        sval = text.toString();
        return quote;
    }

    private int escape() throws IOException {
        int c = read();
        if (Character.digit(c, 8) < 0) {
            return "abfnrtv".indexOf(c) < 0 ? c : "\7\b\f\n\r\t\13".charAt("abfnrtv".indexOf(c));
        }
        int value = c - '0';
        for (int i = c <= '3' ? 2 : 1; i > 0 && Character.digit(peek(), 8) >= 0; i--) {
            value = value * 8 + read() - '0';
        }
        return value;
    }
}
