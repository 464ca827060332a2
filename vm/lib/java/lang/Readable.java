package java.lang;

/** Only a Reader is readable, since there is no CharBuffer. */
public interface Readable {}
