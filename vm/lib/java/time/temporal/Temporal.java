package java.time.temporal;

/** Instant is the only kind. */
public interface Temporal {}
