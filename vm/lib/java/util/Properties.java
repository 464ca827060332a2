package java.util;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;

public class Properties extends Hashtable<Object, Object> {
    protected Properties defaults;

    public Properties() {}

    public Properties(Properties defaults) {
        this.defaults = defaults;
    }

    public String getProperty(String key) {
        return get(key) instanceof String value
                ? value
                : defaults == null ? null : defaults.getProperty(key);
    }

    public String getProperty(String key, String otherwise) {
        return Objects.toString(getProperty(key), otherwise);
    }

    public Object setProperty(String key, String value) {
        return put(key, value);
    }

    public Enumeration<?> propertyNames() {
        return Collections.enumeration(stringPropertyNames());
    }

    public Set<String> stringPropertyNames() {
        Set<String> names = defaults == null ? new HashSet<>() : defaults.stringPropertyNames();
        for (Object key : keySet()) {
            if (key instanceof String name && get(name) instanceof String) {
                names.add(name);
            }
        }
        return names;
    }

    public void load(InputStream in) throws IOException {
        load(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
    }

    public void load(Reader reader) throws IOException {
        BufferedReader lines = new BufferedReader(reader);
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String entry = line.stripLeading();
            if (entry.isEmpty() || entry.startsWith("#") || entry.startsWith("!")) {
                continue;
            }
            while (entry.replace("\\\\", "").endsWith("\\")) {
                entry =
                        entry.substring(0, entry.length() - 1)
                                + Objects.toString(lines.readLine(), "").stripLeading();
            }
            loadEntry(entry);
        }
    }

    private void loadEntry(String entry) {
        int end = 0;
        while (end < entry.length() && "=: \t\f".indexOf(entry.charAt(end)) < 0) {
            end += entry.charAt(end) == '\\' ? 2 : 1;
        }
        String value = entry.substring(end).stripLeading();
        put(
                unescape(entry.substring(0, end)),
                unescape(
                        value.startsWith("=") || value.startsWith(":")
                                ? value.substring(1).stripLeading()
                                : value));
    }

    private static String unescape(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); ) {
            char c = text.charAt(i++);
            if (c == '\\' && text.startsWith("u", i)) {
                c = (char) Integer.parseInt(text.substring(i + 1, i + 5), 16);
                i += 5;
            } else if (c == '\\') {
                c = text.charAt(i++);
                c = "tnrf".indexOf(c) < 0 ? c : "\t\n\r\f".charAt("tnrf".indexOf(c));
            }
            plain.append(c);
        }
        return plain.toString();
    }
}
