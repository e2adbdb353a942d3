package org.ausheight.format.table;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GPS weeks and seconds. Leap seconds are passed over, since an epoch needs only the day. */
final class GpsTime {
    private static final LocalDate ORIGIN = LocalDate.of(1980, 1, 6);
    private static final Pattern TIME = Pattern.compile("([1-9]\\d{0,3}) (\\d{1,6})(?:\\.\\d*)?");
    private static final int SECONDS_PER_DAY = 86_400;

    private GpsTime() {}

    /** Year first, or "" if they are no time. A receiver that has no fix gives week 0, or a negative one. */
    static String date(String week, String seconds) {
        Matcher time = TIME.matcher(week + " " + seconds);
        return time.matches()
                ? ORIGIN.plusWeeks(Integer.parseInt(time.group(1)))
                        .plusDays(Integer.parseInt(time.group(2)) / SECONDS_PER_DAY)
                        .toString()
                : "";
    }
}
