package java.time;

import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Calendar;
import java.util.TimeZone;

public final class Instant implements Temporal, Comparable<Instant> {
    public static final Instant EPOCH = new Instant(Duration.ZERO);

    final Duration sinceEpoch;

    private Instant(Duration sinceEpoch) {
        this.sinceEpoch = sinceEpoch;
    }

    public static Instant now() {
        return ofEpochMilli(System.currentTimeMillis());
    }

    public static Instant ofEpochMilli(long millis) {
        return EPOCH.plusMillis(millis);
    }

    public static Instant ofEpochSecond(long seconds) {
        return EPOCH.plusSeconds(seconds);
    }

    public long toEpochMilli() {
        return Math.floorDiv(sinceEpoch.toNanos(), 1_000_000);
    }

    public long getEpochSecond() {
        return sinceEpoch.getSeconds();
    }

    public int getNano() {
        return sinceEpoch.getNano();
    }

    public Instant plus(TemporalAmount amount) {
        return new Instant(sinceEpoch.plus((Duration) amount));
    }

    public Instant minus(TemporalAmount amount) {
        return new Instant(sinceEpoch.minus((Duration) amount));
    }

    public Instant plusMillis(long millis) {
        return plus(Duration.ofMillis(millis));
    }

    public Instant plusSeconds(long seconds) {
        return plus(Duration.ofSeconds(seconds));
    }

    public boolean isBefore(Instant other) {
        return compareTo(other) < 0;
    }

    public boolean isAfter(Instant other) {
        return compareTo(other) > 0;
    }

    public int compareTo(Instant other) {
        return sinceEpoch.compareTo(other.sinceEpoch);
    }

    public boolean equals(Object other) {
        return other instanceof Instant that && compareTo(that) == 0;
    }

    public int hashCode() {
        return sinceEpoch.hashCode();
    }

    public String toString() {
        Calendar utc = Calendar.getInstance(TimeZone.getTimeZone("UTC"));
        utc.setTimeInMillis(toEpochMilli());
        String fraction = String.format(".%09d", getNano()).replaceFirst("\\.?(000)+$", "");
        return String.format(
                "%04d-%02d-%02dT%02d:%02d:%02d%sZ",
                utc.get(Calendar.YEAR),
                utc.get(Calendar.MONTH) + 1,
                utc.get(Calendar.DATE),
                utc.get(Calendar.HOUR_OF_DAY),
                utc.get(Calendar.MINUTE),
                utc.get(Calendar.SECOND),
                fraction);
    }
}
