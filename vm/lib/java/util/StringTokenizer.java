package java.util;

public class StringTokenizer implements Enumeration<Object> {
    private final String text;
    private final boolean returnDelimiters;
    private String delimiters;
    private int position;

    public StringTokenizer(String text) {
        this(text, " \t\n\r\f");
    }

    public StringTokenizer(String text, String delimiters) {
        this(text, delimiters, false);
    }

    public StringTokenizer(String text, String delimiters, boolean returnDelimiters) {
        this.text = Objects.requireNonNull(text);
        this.delimiters = delimiters;
        this.returnDelimiters = returnDelimiters;
    }

    private int skip(int from, boolean delimiter) {
        int i = from;
        while (i < text.length() && delimiters.indexOf(text.charAt(i)) >= 0 == delimiter) {
            i++;
        }
        return i;
    }

    private int tokenStart(int from) {
        return returnDelimiters ? from : skip(from, true);
    }

    private int tokenEnd(int start) {
        return Math.max(skip(start, false), start + 1);
    }

    public boolean hasMoreTokens() {
        return tokenStart(position) < text.length();
    }

    public String nextToken() {
        int start = tokenStart(position);
        if (start >= text.length()) {
            throw new NoSuchElementException();
        }
        position = tokenEnd(start);
        return text.substring(start, position);
    }

    public String nextToken(String newDelimiters) {
        delimiters = newDelimiters;
        return nextToken();
    }

    public int countTokens() {
        int count = 0;
        for (int i = tokenStart(position); i < text.length(); i = tokenStart(tokenEnd(i))) {
            count++;
        }
        return count;
    }

    public boolean hasMoreElements() {
        return hasMoreTokens();
    }

    public Object nextElement() {
        return nextToken();
    }
}
