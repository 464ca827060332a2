//# file java/util/Scanner.java
package java.util;

import java.io.*;
import java.math.*;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads all its input at once, which is no loss: nothing that the guest reads arrives later. */
public final class Scanner implements Iterator<String>, Closeable {
    private final String text;
    private Matcher delimiters;
    private int position;

    /** Of the token that peek() found last. */
    private int tokenEnd;

    public Scanner(String text) {
        this.text = text;
        useDelimiter("\\p{javaWhitespace}+");
    }

    public Scanner(InputStream in) {
        this(in, "UTF-8");
    }

    public Scanner(InputStream in, String charset) {
        this(in, Charset.forName(charset));
    }

    public Scanner(InputStream in, Charset charset) {
        this(new InputStreamReader(in, charset));
    }

    public Scanner(File file) throws FileNotFoundException {
        this(new FileInputStream(file));
    }

    public Scanner(File file, String charset) throws FileNotFoundException {
        this(new FileInputStream(file), charset);
    }

    public Scanner(Path path) throws IOException {
        this(path.toFile());
    }

    public Scanner(Readable source) {
        this(readAll((Reader) source));
    }

    private static String readAll(Reader reader) {
        StringWriter all = new StringWriter();
        try {
            reader.transferTo(all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toString();
    }

    public Scanner useDelimiter(String regex) {
        return useDelimiter(Pattern.compile(regex));
    }

    public Scanner useDelimiter(Pattern pattern) {
        delimiters = pattern.matcher(text);
        return this;
    }

    public Scanner useLocale(Locale locale) {
        return this;
    }

    public void close() {
        position = text.length();
    }

    private String peek() {
        int start =
                delimiters.region(position, text.length()).lookingAt()
                        ? delimiters.end()
                        : position;
        if (start == text.length()) {
            return null;
        }
        boolean found =
                delimiters.region(start, text.length()).find()
                        && (delimiters.end() > start || delimiters.find());
        tokenEnd = found ? delimiters.start() : text.length();
        return text.substring(start, tokenEnd);
    }

    private <T> T parse(Function<String, T> parser) {
        String token = peek();
        try {
            return token == null ? null : parser.apply(token);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private <T> T take(Function<String, T> parser) {
        T value = parse(parser);
        if (value == null) {
            throw hasNext() ? new InputMismatchException() : new NoSuchElementException();
        }
        position = tokenEnd;
        return value;
    }

    private static Boolean parseBoolean(String token) {
        return token.equalsIgnoreCase("true") || token.equalsIgnoreCase("false")
                ? Boolean.valueOf(token)
                : null;
    }

    public boolean hasNext() {
        return peek() != null;
    }

    public String next() {
        return take(token -> token);
    }

    //# for Type,type,owner,parser in Int,int,Integer,valueOf Long,long,Long,valueOf
    //#     Short,short,Short,valueOf Byte,byte,Byte,valueOf Boolean,boolean,Scanner,parseBoolean
    //#     Float,float,Float,valueOf Double,double,Double,valueOf
    //#     BigInteger,BigInteger,BigInteger,new BigDecimal,BigDecimal,BigDecimal,new
    public boolean hasNext$Type$() {
        return parse($owner$::$parser$) != null;
    }

    public $type$ next$Type$() {
        return take($owner$::$parser$);
    }
    //# end

    public boolean hasNextLine() {
        return position < text.length();
    }

    public String nextLine() {
        if (!hasNextLine()) {
            throw new NoSuchElementException("No line found");
        }
        int end = position;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        String line = text.substring(position, end);
        position = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
        return line;
    }
}
