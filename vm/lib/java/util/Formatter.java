package java.util;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;

/** Formats in the root locale. There are no conversions for dates and times. */
public final class Formatter implements Closeable, Flushable {
    private final Appendable out;

    public Formatter() {
        this(new StringBuilder());
    }

    public Formatter(Locale locale) {
        this();
    }

    public Formatter(Appendable out) {
        this.out = out;
    }

    public Formatter(Appendable out, Locale locale) {
        this(out);
    }

    public Formatter(PrintStream out) {
        this.out = out;
    }

    public Appendable out() {
        return out;
    }

    public Formatter format(Locale locale, String format, Object... arguments) {
        return format(format, arguments);
    }

    public Formatter format(String format, Object... arguments) {
        try {
            int ordinary = 0;
            int previous = -1;
            int copied = 0;
            for (int percent = format.indexOf('%');
                    percent >= 0;
                    percent = format.indexOf('%', copied)) {
                out.append(format, copied, percent);
                Conversion conversion = new Conversion(format, percent);
                Object argument = null;
                if (conversion.takesArgument()) {
                    previous =
                            conversion.has('<')
                                    ? previous
                                    : conversion.index > 0 ? conversion.index - 1 : ordinary++;
                    if (arguments != null && (previous < 0 || previous >= arguments.length)) {
                        throw new MissingFormatArgumentException(
                                "Format specifier '" + conversion + "'");
                    }
                    argument = arguments == null ? null : arguments[previous];
                }
                out.append(conversion.apply(argument));
                copied = conversion.end;
            }
            out.append(format, copied, format.length());
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void flush() {
        try {
            if (out instanceof Flushable flushable) {
                flushable.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void close() {
        try {
            if (out instanceof Closeable closeable) {
                closeable.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String toString() {
        return out.toString();
    }
}
