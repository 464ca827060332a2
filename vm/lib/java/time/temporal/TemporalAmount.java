package java.time.temporal;

/** Duration is the only kind. */
public interface TemporalAmount {}
