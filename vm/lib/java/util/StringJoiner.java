package java.util;

public final class StringJoiner {
    private final StringBuilder parts = new StringBuilder();
    private final String delimiter;
    private final String prefix;
    private final String suffix;
    private String emptyValue;
    private boolean started;

    public StringJoiner(CharSequence delimiter) {
        this(delimiter, "", "");
    }

    public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        this.delimiter = delimiter.toString();
        this.prefix = prefix.toString();
        this.suffix = suffix.toString();
    }

    public StringJoiner setEmptyValue(CharSequence text) {
        emptyValue = text.toString();
        return this;
    }

    public StringJoiner add(CharSequence part) {
        if (started) {
            parts.append(delimiter);
        }
        parts.append(part);
        started = true;
        return this;
    }

    public StringJoiner merge(StringJoiner other) {
        return other.started ? add(other.parts.toString()) : this;
    }

    public int length() {
        return toString().length();
    }

    public String toString() {
        return started || emptyValue == null
                ? prefix.concat(parts.toString()).concat(suffix)
                : emptyValue;
    }
}
