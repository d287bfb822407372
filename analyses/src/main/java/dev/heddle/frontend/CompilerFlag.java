package dev.heddle.frontend;

import java.util.List;
import java.util.function.UnaryOperator;

/** A flag of a C compiler that changes what the program is. Stores keep the names of the kinds. */
public record CompilerFlag(Kind kind, String value) {
    /** The folders are in the order in which they are searched. */
    public enum Kind {
        QUOTE_DIR("-iquote"),
        INCLUDE_DIR("-I"),
        SYSTEM_DIR("-isystem"),
        LAST_DIR("-idirafter"),
        MACROS_OF("-imacros"),
        INCLUDE("-include"),
        DEFINE("-D"),
        UNDEFINE("-U"),
        STANDARD("-std="),
        OPTIMIZE("-O"),
        WORD_BITS("-m");

        private final String spelling;

        Kind(String spelling) {
            this.spelling = spelling;
        }

        String spelling() {
            return spelling;
        }

        public boolean namesFolder() {
            return compareTo(LAST_DIR) <= 0;
        }

        /** Such a file is looked for from the compiler's working folder, and then like an include. */
        public boolean namesFile() {
            return this == MACROS_OF || this == INCLUDE;
        }
    }

    /** As a compiler's arguments. */
    public List<String> words() {
        return kind.namesFolder() || kind.namesFile() ? List.of(kind.spelling, value) : List.of(kind.spelling + value);
    }

    /** The flag of a compiler that works in another folder, from which {@code place} looks a name up. */
    public CompilerFlag placed(UnaryOperator<String> place, SourceFiles files) {
        boolean isPath = kind.namesFolder()
                || (kind.namesFile() && files.read(place.apply(value)).isPresent());
        return isPath ? new CompilerFlag(kind, place.apply(value)) : this;
    }
}
