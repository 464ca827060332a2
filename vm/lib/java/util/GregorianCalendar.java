package java.util;

/** Julian before 15 October 1582. Days count from 1 January 1970, and 1 BC is the year 0. */
public class GregorianCalendar extends Calendar {
    private static final int DAY_MILLIS = 86_400_000;
    private static final int FIRST_GREGORIAN_DAY = -141_427;

    public GregorianCalendar() {
        setTimeInMillis(System.currentTimeMillis());
    }

    public GregorianCalendar(TimeZone zone) {
        this();
        setTimeZone(zone);
    }

    public GregorianCalendar(int year, int month, int date) {
        this(year, month, date, 0, 0, 0);
    }

    public GregorianCalendar(int year, int month, int date, int hour, int minute) {
        this(year, month, date, hour, minute, 0);
    }

    public GregorianCalendar(int year, int month, int date, int hour, int minute, int second) {
        clear();
        set(year, month, date, hour, minute, second);
    }

    public boolean isLeapYear(int year) {
        return dayOf(year, 2, 1) - dayOf(year, 1, 1) == 29;
    }

    /** Counts in years that start in March, so that the leap day comes last. */
    private static long dayOf(long year, int month, int date) {
        long marchYear = year + Math.floorDiv(month - 2, 12);
        long julian =
                365 * marchYear
                        + (marchYear >> 2)
                        + (153 * Math.floorMod(month - 2, 12) + 2) / 5
                        + date
                        - 719_471;
        long gregorian = julian + 2 - Math.floorDiv(marchYear, 100) + Math.floorDiv(marchYear, 400);
        return gregorian >= FIRST_GREGORIAN_DAY ? gregorian : julian;
    }

    private int year() {
        return fields[ERA] == 0 ? 1 - fields[YEAR] : fields[YEAR];
    }

    protected void computeTime() {
        long hours = dayOf(year(), fields[MONTH], fields[DATE]) * 24 + fields[HOUR_OF_DAY];
        long local =
                ((hours * 60 + fields[MINUTE]) * 60 + fields[SECOND]) * 1000 + fields[MILLISECOND];
        time = local - getTimeZone().getOffset(local);
    }

    protected void computeFields() {
        fields[ZONE_OFFSET] = getTimeZone().getOffset(time);
        long local = time + fields[ZONE_OFFSET];
        int millis = Math.floorMod(local, DAY_MILLIS);
        fields[MILLISECOND] = millis % 1000;
        fields[SECOND] = millis / 1000 % 60;
        fields[MINUTE] = millis / 60_000 % 60;
        fields[HOUR_OF_DAY] = millis / 3_600_000;
        fields[HOUR] = fields[HOUR_OF_DAY] % 12;
        fields[AM_PM] = fields[HOUR_OF_DAY] / 12;
        computeDate(Math.floorDiv(local, DAY_MILLIS));
    }

    private void computeDate(long day) {
        int year = 1972 + (int) (day < 0 ? day * 4 / 1461 : day * 400 / 146_097);
        while (dayOf(year, 0, 1) > day) {
            year--;
        }
        int month = 11;
        while (dayOf(year, month, 1) > day) {
            month--;
        }
        int sinceFirst = (int) (day - dayOf(year, month, 1));
        int weekday = Math.floorMod(day + 4, 7);
        fields[ERA] = year > 0 ? 1 : 0;
        fields[YEAR] = year > 0 ? year : 1 - year;
        fields[MONTH] = month;
        fields[DATE] =
                sinceFirst
                        + (day >= FIRST_GREGORIAN_DAY && day - sinceFirst < FIRST_GREGORIAN_DAY
                                ? 11
                                : 1);
        fields[DAY_OF_YEAR] = (int) (day - dayOf(year, 0, 1)) + 1;
        fields[DAY_OF_WEEK] = weekday + 1;
        fields[DAY_OF_WEEK_IN_MONTH] = sinceFirst / 7 + 1;
        fields[WEEK_OF_MONTH] = (sinceFirst + 6 - weekday) / 7 + 1;
        fields[WEEK_OF_YEAR] =
                day + 6 - weekday >= dayOf(year + 1, 0, 1)
                        ? 1
                        : (fields[DAY_OF_YEAR] + 5 - weekday) / 7 + 1;
    }

    public void add(int field, int amount) {
        int date = get(DATE);
        if (field == YEAR || field == MONTH) {
            set(field, fields[field] + (field == YEAR && fields[ERA] == 0 ? -amount : amount));
            set(DATE, 1);
            set(DATE, Math.min(date, getActualMaximum(DATE)));
        } else {
            set(field, fields[field] + amount);
        }
    }

    public int getActualMaximum(int field) {
        complete();
        int monthDays =
                (int) (dayOf(year(), fields[MONTH] + 1, 1) - dayOf(year(), fields[MONTH], 1));
        return switch (field) {
            case ERA, AM_PM -> 1;
            case YEAR -> 292_278_994;
            case MONTH, HOUR -> 11;
            case DATE -> monthDays;
            case DAY_OF_YEAR -> (int) (dayOf(year() + 1, 0, 1) - dayOf(year(), 0, 1));
            case DAY_OF_WEEK -> 7;
            case HOUR_OF_DAY -> 23;
            case MINUTE, SECOND -> 59;
            case MILLISECOND -> 999;
            default -> throw new IllegalArgumentException("no maximum for field " + field);
        };
    }
}
