import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.IntStream;

/** Date, Calendar and TimeZone. */
public class Calendars {
    public static void main(String[] arguments) {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        Random random = new Random(1);
        String[] zones = {"GMT", "GMT+5:30", "GMT-8", "nowhere"};
        int[] changeable = {
            Calendar.YEAR,
            Calendar.MONTH,
            Calendar.DATE,
            Calendar.DAY_OF_YEAR,
            Calendar.DAY_OF_WEEK,
            Calendar.HOUR,
            Calendar.MINUTE
        };
        for (int i = 0; i < Show.rounds(arguments, 28); i++) {
            Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone(zones[i % zones.length]));
            calendar.setTime(new Date(random.nextLong() >> (i % 3 == 0 ? 16 : 22)));
            show(calendar);
            calendar.add(changeable[i % changeable.length], random.nextInt(100) - 50);
            show(calendar);
            calendar.set(changeable[random.nextInt(changeable.length)], 1 + random.nextInt(7));
            Show.line(calendar.getTimeInMillis());
        }
        Calendar leap = new GregorianCalendar(2024, Calendar.JANUARY, 31, 23, 59, 60);
        Calendar earlier = (Calendar) leap.clone();
        leap.set(2023, 13, 29);
        leap.roll(Calendar.MONTH, -3);
        Show.line(
                leap.getTime(),
                earlier.getTime(),
                earlier.before(leap),
                leap.equals(earlier),
                new Date(0).hashCode(),
                new GregorianCalendar().isLeapYear(1900),
                new Date(-12219292800001L));
    }

    static void show(Calendar calendar) {
        Show.line(
                IntStream.range(0, Calendar.FIELD_COUNT).map(calendar::get).toArray(),
                calendar.getActualMaximum(Calendar.DATE),
                calendar.getTime(),
                calendar.getTimeZone().getID());
    }
}
