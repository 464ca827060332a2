package jem.vm;

/** Serves the pattern switches that the linker synthesizes. */
final class Patterns {
    private Patterns() {}

    static boolean matches(Object value, int label) {
        return value instanceof Number number && number.intValue() == label
                || value instanceof Character character && character == label;
    }
}
