package dev.heddle.frontend;

import dev.heddle.frontend.CompilerFlag.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The arguments of GCC or Clang, sorted by what they mean to a program. Those about warnings, output and code generation are
 * dropped, and those that give C a meaning which Heddle does not model are refused.
 *
 * @param unapplied those that a compiler would turn into macros, which Heddle does not define
 * @param operands the words that are neither a flag nor a flag's value
 */
public record CompilerFlags(List<CompilerFlag> flags, List<String> unapplied, List<String> operands) {
    private static final Pattern DEFINITION = Pattern.compile("[A-Za-z_$][\\w$]*(\\([\\w\\s,.]*\\))?(=.*)?");

    private static final Map<String, String> SYNONYMS = Map.of(
            "-ansi", "-std=c90",
            "-pthread", "-D_REENTRANT",
            "-fopenmp", "-D_OPENMP=201511",
            "-ffreestanding", "-D__STDC_HOSTED__=0",
            "-ffast-math", "-D__FAST_MATH__",
            "-O", "-O1");

    /** Flags whose value is the next word, and means nothing here. */
    private static final Set<String> WITH_IDLE_VALUE = Set.of(("-o -MF -MT -MQ -MJ -L -l -T -u -z -e -B -x -Xassembler"
                    + " -mllvm --param -isysroot --sysroot -aux-info -dumpbase -dumpbase-ext -dumpdir -include-pch"
                    + " --serialize-diagnostics -resource-dir")
            .split(" "));

    private static final Set<String> WITH_VALUE = Stream.concat(
                    Stream.of("-target", "-Xlinker"),
                    Stream.of(Kind.values()).filter(CompilerFlags::standsApart).map(Kind::spelling))
            .collect(Collectors.toSet());

    /** Flags that hand the next word to a stage of the compiler. */
    private static final Set<String> PASSING = Set.of("-Xpreprocessor", "-Xclang");

    private static final Pattern REFUSED = Pattern.compile("-f(unsigned-(char|bitfields)|no-signed-(char|bitfields)"
            + "|short-(enums|wchar)|pack-struct.*|sso-struct=big-endian|ms-extensions|plan9-extensions|trapv|openacc"
            + "|single-precision-constant|(wide-)?exec-charset=(?!(?i)utf-?8$).*|input-charset=(?!(?i)utf-?8$).*)"
            + "|-m(16|x32|iamcu|ms-bitfields|align-double|abi=(?!sysv).*|long-double-(64|128)|128bit-long-double"
            + "|fpmath=(?!sse$).*|pc(32|64)|big-endian|thumb|arm|float-abi=.*)"
            + "|-Wl,(.*,)?--?(wrap|defsym)\\b.*|-(undef|trigraphs|traditional.*|I-)");

    /** The sanitizers and the processor's extensions. */
    private static final Pattern UNAPPLIED =
            Pattern.compile("-fsanitize=.*|-m(arch=.*|(?!32$|64$|no-|omit-leaf-frame-pointer$)[\\w.-]+)");

    private static final Pattern IDLE = Pattern.compile("-[WgMLlBR].*|-[cSEPCHvwsp]|-o.+|-xc|-f.+|-m(?!32$|64$).+"
            + "|--?(pipe|pedantic(-errors)?|shared.*|static.*|rdynamic|(no-)?pie|pg|coverage|save-temps.*|nostd.*"
            + "|nodefaultlibs|nostartfiles|specs=.*|sysroot=.*|isysroot.+|param=.*|Qunused-arguments|no-canonical-prefixes"
            + "|gcc-toolchain=.*)");

    private static final Pattern TARGET = Pattern.compile("(x86_64|amd64|i[3-6]86)-(.*-)?linux(-gnu)?");

    /** Throws {@link IllegalArgumentException} for a flag that is unknown, incomplete or refused. */
    public static CompilerFlags parse(List<String> words) {
        CompilerFlags parsed = new CompilerFlags(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Deque<String> rest = new ArrayDeque<>();
        for (String word : words) {
            if (word.startsWith("-Wp,")) {
                rest.addAll(List.of(word.substring("-Wp,".length()).split(",")));
            } else if (!PASSING.contains(word)) {
                rest.add(word);
            }
        }
        while (!rest.isEmpty()) {
            parsed.take(rest);
        }
        return new CompilerFlags(
                List.copyOf(parsed.flags), List.copyOf(parsed.unapplied), List.copyOf(parsed.operands));
    }

    /** As {@link #parse}, for words that must all be flags. */
    public static List<CompilerFlag> only(List<String> words) {
        CompilerFlags parsed = parse(words);
        if (!parsed.operands.isEmpty()) {
            throw new IllegalArgumentException("'" + parsed.operands.get(0) + "' is not a compiler flag");
        }
        return parsed.flags;
    }

    public static List<String> words(List<CompilerFlag> flags) {
        return flags.stream().flatMap(flag -> flag.words().stream()).toList();
    }

    /** Whether the word after this one belongs to it. */
    public static boolean takesValue(String word) {
        return WITH_IDLE_VALUE.contains(word) || PASSING.contains(word) || WITH_VALUE.contains(word);
    }

    /** Throws {@link IllegalArgumentException} unless it can follow {@code -D}. */
    public static void checkDefinition(String definition) {
        if (!DEFINITION.matcher(definition).matches()) {
            throw new IllegalArgumentException(
                    "'" + definition + "' is not a macro definition; give NAME or NAME=VALUE");
        }
    }

    /** A sentence about the flags that are not applied, if there are any. */
    public List<String> notes() {
        return unapplied.isEmpty()
                ? List.of()
                : List.of("the macros that a compiler defines for " + String.join(" ", unapplied)
                        + " are not defined; give those that the program tests with -D");
    }

    private void take(Deque<String> rest) {
        String given = rest.remove();
        if (takesValue(given) && rest.isEmpty()) {
            throw new IllegalArgumentException("the compiler flag " + given + " needs a value");
        }
        String word = switch (given) {
            case "-target" -> "--target=" + rest.remove();
            case "-Xlinker" -> "-Wl," + rest.remove();
            default -> SYNONYMS.getOrDefault(given, given.startsWith("--std=") ? given.substring(1) : given);
        };
        if (!word.startsWith("-")) {
            operands.add(word);
        } else if (WITH_IDLE_VALUE.contains(word)) {
            rest.remove();
        } else if (REFUSED.matcher(word).matches()) {
            throw refusal(word);
        } else if (word.startsWith("--target=")) {
            target(word);
        } else if (word.equals("-Ofast")) {
            List.of("-ffast-math", "-O3").forEach(rest::addFirst);
        } else if (UNAPPLIED.matcher(word).matches()) {
            unapplied.add(word);
        } else if (!IDLE.matcher(word).matches()) {
            flags.add(checked(flag(word, rest)));
        }
    }

    private void target(String word) {
        String triple = word.substring(word.indexOf('=') + 1);
        if (!TARGET.matcher(triple).matches()) {
            throw new IllegalArgumentException(
                    "the program is compiled for " + triple + ", and Heddle models only Linux on i386 and x86-64");
        }
        if (triple.startsWith("i")) {
            flags.add(new CompilerFlag(Kind.WORD_BITS, "32"));
        }
    }

    private static IllegalArgumentException refusal(String word) {
        return new IllegalArgumentException("the compiler flag " + word
                + " changes the meaning of the program in a way that Heddle does not model");
    }

    private static boolean standsApart(Kind kind) {
        return kind.compareTo(Kind.UNDEFINE) <= 0;
    }

    private static CompilerFlag flag(String word, Deque<String> rest) {
        for (Kind kind : Kind.values()) {
            if (word.startsWith(kind.spelling())) {
                String joined = word.substring(kind.spelling().length());
                return new CompilerFlag(kind, joined.isEmpty() && standsApart(kind) ? rest.remove() : joined);
            }
        }
        throw new IllegalArgumentException(word + " is neither an option nor a compiler flag that Heddle knows");
    }

    private static CompilerFlag checked(CompilerFlag flag) {
        String value = flag.value();
        boolean valid = switch (flag.kind()) {
            case DEFINE -> {
                checkDefinition(value);
                yield true;
            }
            case STANDARD -> {
                CStandard.named(value);
                yield true;
            }
            case UNDEFINE -> value.matches("[A-Za-z_$][\\w$]*");
            case OPTIMIZE -> value.matches("\\d{1,3}|[sgz]");
            case WORD_BITS -> value.matches("32|64");
            case QUOTE_DIR, INCLUDE_DIR, SYSTEM_DIR, LAST_DIR, MACROS_OF, INCLUDE ->
                !value.isEmpty() && !value.contains("\0");
        };
        if (!valid) {
            throw new IllegalArgumentException("'" + value + "' is not a value for the compiler flag "
                    + flag.kind().spelling());
        }
        return flag.kind().namesFolder() ? new CompilerFlag(flag.kind(), FileNames.normalize(value)) : flag;
    }
}
