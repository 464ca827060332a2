package java.util.logging;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Prints INFO and above on standard error, as the JDK's default handler does. */
public class Logger {
    private static final Map<String, Logger> NAMED = new HashMap<>();

    private final String name;
    private Level level;

    private Logger(String name) {
        this.name = name;
    }

    public static synchronized Logger getLogger(String name) {
        return NAMED.computeIfAbsent(name, Logger::new);
    }

    public static Logger getGlobal() {
        return getLogger("global");
    }

    public String getName() {
        return name;
    }

    public Level getLevel() {
        return level;
    }

    public void setLevel(Level level) {
        this.level = level;
    }

    public boolean isLoggable(Level wanted) {
        return wanted.intValue() >= (level != null ? level : Level.INFO).intValue();
    }

    public void log(Level wanted, String message) {
        log(wanted, message, (Throwable) null);
    }

    public void log(Level wanted, Supplier<String> message) {
        if (isLoggable(wanted)) {
            log(wanted, message.get());
        }
    }

    public void log(Level wanted, String message, Object argument) {
        log(wanted, message, new Object[] {argument});
    }

    public void log(Level wanted, String message, Object[] arguments) {
        String text = message;
        for (int i = 0; arguments != null && i < arguments.length; i++) {
            text = text.replace("{" + i + "}", String.valueOf(arguments[i]));
        }
        log(wanted, text);
    }

    public void log(Level wanted, String message, Throwable thrown) {
        if (isLoggable(wanted) && wanted.intValue() >= Level.INFO.intValue()) {
            System.err.println(wanted + ": " + message);
            if (thrown != null) {
                thrown.printStackTrace();
            }
        }
    }

    public void severe(String message) {
        log(Level.SEVERE, message);
    }

    public void warning(String message) {
        log(Level.WARNING, message);
    }

    public void info(String message) {
        log(Level.INFO, message);
    }

    public void config(String message) {
        log(Level.CONFIG, message);
    }

    public void fine(String message) {
        log(Level.FINE, message);
    }

    public void finer(String message) {
        log(Level.FINER, message);
    }

    public void finest(String message) {
        log(Level.FINEST, message);
    }
}
