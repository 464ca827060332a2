package near;

/** The build deletes this class once Stale is compiled. */
public class Removed {}
