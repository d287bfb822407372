package dev.heddle.frontend.java.flow;

import static dev.heddle.frontend.java.flow.Guarding.CONCURRENT;
import static dev.heddle.frontend.java.flow.Guarding.CURSOR;
import static dev.heddle.frontend.java.flow.Guarding.MONITOR;
import static dev.heddle.frontend.java.flow.Guarding.SCRATCH;
import static dev.heddle.frontend.java.flow.Guarding.STATELESS;
import static dev.heddle.frontend.java.flow.Guarding.UNGUARDED;
import static dev.heddle.frontend.java.flow.Guarding.VIEW;

import dev.heddle.frontend.java.classes.Classes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The part of the JDK that is described. These methods start no thread, run the program's code only in the calling
 * thread, and change no state but that of the objects that take part in the call. A call of any other rules out a proof.
 */
final class JdkCatalog {

    private record Row(Guarding guarding, Pattern classes, Pattern methods) {}

    private static final List<Row> ROWS = List.of(
            // Values and functions.
            row(
                    STATELESS,
                    "lang/(Object|String|CharSequence|Comparable|Enum|Record|Math|StrictMath|Number|AutoCloseable)"),
            row(STATELESS, "lang/(Boolean|Byte|Character|Short|Integer|Long|Float|Double|StackTraceElement|Throwable)"),
            row(
                    STATELESS,
                    "lang/(Runnable|Thread\\$State)|util/concurrent/(Callable|TimeUnit|Delayed)|io/(Closeable|Flushable)"),
            row(
                    STATELESS,
                    "lang/Class",
                    "desiredAssertionStatus|get(Simple|Canonical|Type|Package)?Name|getEnumConstants|is[A-Z]\\w*|cast|toString"),
            row(
                    STATELESS,
                    "math/\\w+|time/(?!.*(Builder|Provider)).*|nio/charset/(Charset|StandardCharsets)|util/(regex/Pattern|function/\\w+)"),
            row(
                    STATELESS,
                    "util/(Objects|Optional\\w*|Comparator|Collections|UUID|HexFormat|Base64(\\$\\w+)?|stream/Collectors?)"),
            row(STATELESS, "util/(Locale|Arrays)", "(?!setDefault|parallel).*"),
            // The state of these is in the fields of the program's subclass.
            row(STATELESS, "util/Abstract(Collection|List|SequentialList|Set|Queue|Map)"),
            // The outside world.
            row(STATELESS, "lang/System", "currentTimeMillis|nanoTime|lineSeparator|(get|set|clear)Property|getenv|gc"),
            row(STATELESS, "lang/Runtime", "getRuntime|availableProcessors|(free|total|max)Memory|gc"),
            row(
                    STATELESS,
                    "util/(Random|concurrent/ThreadLocalRandom|random/RandomGenerator)|security/SecureRandom",
                    "(?!of$|getDefault).*"),
            row(STATELESS, "io/File|nio/file/(Path|Paths|Files)"),
            row(
                    STATELESS,
                    "util/logging/Logger",
                    "get(Logger|Global)|isLoggable|log|severe|warning|info|config|fine(r|st)?"),
            row(STATELESS, "util/logging/Level"),
            // Synchronization.
            row(STATELESS, "lang/ThreadLocal"),
            row(STATELESS, "util/concurrent/(Semaphore|CountDownLatch|CyclicBarrier|Phaser|Exchanger)"),
            row(STATELESS, "util/concurrent/locks/(StampedLock|LockSupport|Reentrant[\\w$]+)"),
            row(
                    STATELESS,
                    "util/concurrent/(Scheduled|Completable)?Future(Task)?",
                    "<init>|get|getNow|getDelay|join|is[A-Z]\\w*|cancel|complete|completeExceptionally|completedFuture|allOf|anyOf|run|toString"),
            row(STATELESS, "util/concurrent/Executors", "defaultThreadFactory"),
            row(STATELESS, "util/concurrent/ForkJoinPool", "<init>|commonPool|getParallelism"),
            row(
                    STATELESS,
                    "util/concurrent/(Scheduled)?ThreadPoolExecutor",
                    "<init>|get\\w+(Count|Size)|allowCoreThreadTimeOut|setKeepAliveTime"),
            // State.
            row(VIEW, "util/stream/((Base|Int|Long|Double)?Stream|StreamSupport)"),
            row(CURSOR, "util/((List|Primitive)?Iterator(\\$\\w+)?|Enumeration|Spliterator(\\$\\w+)?)"),
            row(
                    UNGUARDED,
                    "lang/Iterable|util/(Sequenced)?(Collection|List|Queue|Deque)|util/(Sorted|Navigable|Sequenced)?(Set|Map)"),
            row(
                    UNGUARDED,
                    "util/(ArrayList|LinkedList|ArrayDeque|PriorityQueue|BitSet|(Hash|LinkedHash|Tree|Enum|IdentityHash)(Set|Map))"),
            row(UNGUARDED, "util/(Map\\$Entry|AbstractMap\\$Simple\\w*Entry|Date|StringJoiner|\\w+SummaryStatistics)"),
            row(UNGUARDED, "util/(Properties|TimeZone)", "(?!setDefault).*"),
            row(UNGUARDED, "lang/(StringBuilder|AbstractStringBuilder|Appendable)"),
            row(MONITOR, "lang/StringBuffer|util/(Vector|Stack|Hashtable|Dictionary)"),
            row(SCRATCH, "util/(WeakHashMap|(Gregorian)?Calendar|Formatter|Scanner|StringTokenizer|SplittableRandom)"),
            row(
                    SCRATCH,
                    "util/(regex/Matcher|zip/(CRC32|Adler32|Checksum))|text/(\\w*Format|ParsePosition)|security/MessageDigest"),
            row(
                    SCRATCH,
                    "io/(Buffered|ByteArray|CharArray|Data|File|Filter|Print|String|InputStream|OutputStream)?(Reader|Writer|InputStream|OutputStream)|io/(PrintStream|RandomAccessFile)"),
            row(SCRATCH, "nio/(Byte|Char|Short|Int|Long|Float|Double)?Buffer", "(?!array$).*"),
            row(
                    CONCURRENT,
                    "util/concurrent/atomic/(Atomic(Boolean|Integer|Long|\\w*Reference)(Array)?|(Long|Double)(Adder|Accumulator))"),
            row(
                    CONCURRENT,
                    "util/concurrent/(Concurrent|CopyOnWrite)\\w+(\\$\\w+View)?|util/concurrent/\\w*(Queue|Deque)"));

    /** A parameter of these types brings code that the library could run anywhere. */
    private static final Pattern TASK_PARAMETER = Pattern.compile(
            "\\(.*Ljava/(lang/(Runnable|Thread[\\w$]*)|util/(function/\\w+|stream/Gatherer|concurrent/(Callable|Executor\\w*|[\\w$]+Factory|\\w+Handler))|nio/file/FileVisitor);.*\\).*");

    /** The methods of described classes that run such code during the call, or in later calls on their result. */
    private static final Pattern RUNS_TASK_IN_CALLER = Pattern.compile(
            "forEach(Ordered|Remaining)?|tryAdvance|removeIf|replace(All|First)|compute(If\\w+)?|merge|setAll|toArray|transform"
                    + "|(flatM|m)ap(Multi)?(To\\w+)?|filter|peek|reduce|collect|(any|all|none)Match|(take|drop)While|iterate|generate|onClose"
                    + "|to\\w*(Map|Collection)|(grouping|partitioning)By\\w*|(flatM|m)apping|filtering|reducing|collectingAndThen|teeing"
                    + "|(summing|averaging|summarizing|comparing|thenComparing)\\w*|and|andThen|compose|or|not|of"
                    + "|ifPresent\\w*|orElse\\w+|requireNonNull\\w*|withInitial|getAnd(Update|Accumulate)|(update|accumulate)AndGet"
                    + "|log|severe|warning|info|config|fine(r|st)?");

    private static final Pattern KEEPS_TASK_FOR_CALLERS =
            Pattern.compile("CyclicBarrier.<init>|\\w+Accumulator.<init>");

    private final Classes classes;
    private final Map<String, Optional<Row>> rows = new HashMap<>();

    JdkCatalog(Classes classes) {
        this.classes = classes;
    }

    boolean describes(Invocation call) {
        if (call.name().startsWith("$")) {
            return true;
        }
        boolean listed = rowOf(call.owner())
                .filter(row -> row.methods().matcher(call.name()).matches())
                .isPresent();
        return listed
                && (!takesTask(call)
                        || KEEPS_TASK_FOR_CALLERS.matcher(call.label()).matches()
                        || (RUNS_TASK_IN_CALLER.matcher(call.name()).matches() && !LibraryTraits.isAsynchronous(call)));
    }

    static boolean takesTask(Invocation call) {
        return TASK_PARAMETER.matcher(call.descriptor()).matches();
    }

    /** For a class of the program, that of its nearest superclass in the JDK. */
    Guarding guarding(String type) {
        return classes.supertypes(type).stream()
                .filter(owner -> !classes.isOwn(owner))
                .findFirst()
                .flatMap(this::rowOf)
                .map(Row::guarding)
                .orElse(STATELESS);
    }

    private Optional<Row> rowOf(String type) {
        return rows.computeIfAbsent(type, unused -> {
            String listed = classes.isSubtype(type, "java/lang/Throwable") ? "java/lang/Throwable" : type;
            return ROWS.stream()
                    .filter(row -> row.classes().matcher(listed).matches())
                    .findFirst();
        });
    }

    /** All methods of the classes. */
    private static Row row(Guarding guarding, String classes) {
        return row(guarding, classes, ".*");
    }

    private static Row row(Guarding guarding, String classes, String methods) {
        return new Row(guarding, Pattern.compile("java/(" + classes + ")"), Pattern.compile(methods));
    }
}
