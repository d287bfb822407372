package dev.heddle.frontend;

/** A pattern for a whole name, in which {@code *} stands for any text and nothing else is special. */
public record Wildcard(String pattern) {
    /** Each piece between two stars is taken at its first place, so nothing is tried twice. */
    public boolean matches(String name) {
        String[] pieces = pattern.split("\\*", -1);
        if (pieces.length == 1 || !name.startsWith(pieces[0])) {
            return name.equals(pattern);
        }
        int from = pieces[0].length();
        for (int index = 1; index < pieces.length - 1; index++) {
            int found = name.indexOf(pieces[index], from);
            if (found < 0) {
                return false;
            }
            from = found + pieces[index].length();
        }
        return name.substring(from).endsWith(pieces[pieces.length - 1]);
    }
}
