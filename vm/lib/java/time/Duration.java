package java.time;

import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;

/** Holds nanoseconds in a long, and so reaches 292 years. */
public final class Duration implements TemporalAmount, Comparable<Duration> {
    public static final Duration ZERO = new Duration(0);
    private static final long SECOND = 1_000_000_000;

    private final long nanos;

    private Duration(long nanos) {
        this.nanos = nanos;
    }

    public static Duration ofNanos(long nanos) {
        return new Duration(nanos);
    }

    public static Duration ofMillis(long millis) {
        return ofNanos(1_000_000).multipliedBy(millis);
    }

    public static Duration ofSeconds(long seconds) {
        return ofNanos(SECOND).multipliedBy(seconds);
    }

    public static Duration ofMinutes(long minutes) {
        return ofSeconds(60).multipliedBy(minutes);
    }

    public static Duration ofHours(long hours) {
        return ofMinutes(60).multipliedBy(hours);
    }

    public static Duration ofDays(long days) {
        return ofHours(24).multipliedBy(days);
    }

    public static Duration between(Temporal start, Temporal end) {
        return ((Instant) end).sinceEpoch.minus(((Instant) start).sinceEpoch);
    }

    public long toNanos() {
        return nanos;
    }

    public long toMillis() {
        return nanos / 1_000_000;
    }

    public long getSeconds() {
        return Math.floorDiv(nanos, SECOND);
    }

    public int getNano() {
        return (int) Math.floorMod(nanos, SECOND);
    }

    public long toSeconds() {
        return getSeconds();
    }

    public long toMinutes() {
        return getSeconds() / 60;
    }

    public long toHours() {
        return toMinutes() / 60;
    }

    public long toDays() {
        return toHours() / 24;
    }

    public boolean isZero() {
        return nanos == 0;
    }

    public boolean isNegative() {
        return nanos < 0;
    }

    public Duration plus(Duration other) {
        return ofNanos(Math.addExact(nanos, other.nanos));
    }

    public Duration minus(Duration other) {
        return ofNanos(Math.subtractExact(nanos, other.nanos));
    }

    public Duration plusNanos(long amount) {
        return plus(ofNanos(amount));
    }

    public Duration plusMillis(long amount) {
        return plus(ofMillis(amount));
    }

    public Duration plusSeconds(long amount) {
        return plus(ofSeconds(amount));
    }

    public Duration plusMinutes(long amount) {
        return plus(ofMinutes(amount));
    }

    public Duration plusHours(long amount) {
        return plus(ofHours(amount));
    }

    public Duration plusDays(long amount) {
        return plus(ofDays(amount));
    }

    public int toHoursPart() {
        return (int) (toHours() % 24);
    }

    public int toMinutesPart() {
        return (int) (toMinutes() % 60);
    }

    public int toSecondsPart() {
        return (int) (getSeconds() % 60);
    }

    public int toMillisPart() {
        return getNano() / 1_000_000;
    }

    public Duration multipliedBy(long factor) {
        return ofNanos(Math.multiplyExact(nanos, factor));
    }

    public Duration dividedBy(long divisor) {
        return ofNanos(nanos / divisor);
    }

    public int compareTo(Duration other) {
        return Long.compare(nanos, other.nanos);
    }

    public boolean equals(Object other) {
        return other instanceof Duration that && nanos == that.nanos;
    }

    public int hashCode() {
        return Long.hashCode(getSeconds()) + 51 * getNano();
    }

    public String toString() {
        long hours = nanos / (3600 * SECOND);
        long minutes = nanos / (60 * SECOND) % 60;
        long rest = nanos % (60 * SECOND);
        return "PT"
                + (hours != 0 ? hours + "H" : "")
                + (minutes != 0 ? minutes + "M" : "")
                + (rest != 0 || nanos == 0
                        ? BigDecimal.valueOf(rest, 9).stripTrailingZeros().toPlainString() + "S"
                        : "");
    }
}
