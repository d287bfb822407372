package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** What is taken for granted about the JDK's methods, by their names. Any other can do the worst. */
final class LibraryTraits {
    private static final Pattern VALUES = Pattern.compile(
            "java/lang/(String|Class|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number|Math|StrictMath|StringBuilder|StringBuffer|AbstractStringBuilder)"
                    + "|java/math/Big\\w+|java/util/(Random|UUID|Locale|concurrent/(TimeUnit|ThreadLocalRandom))|java/io/File");

    private static final Pattern REFLECTIVE = Pattern.compile(
            "java/lang/(reflect|invoke|instrument)/.*|(sun|jdk|com/sun)/.*|java/(beans|rmi)/.*|javax/(script|naming|management)/.*"
                    + "|.*ClassLoader\\..*|.*FieldUpdater\\..*|java/util/(ServiceLoader|ResourceBundle)\\..*|java/io/Object(In|Out)put\\w*\\..*"
                    + "|java/lang/Class\\.(forName|newInstance)|java/lang/(System|Runtime)\\.load\\w*");

    /** Packages whose methods call back only in the calling thread, and the exceptions within them. */
    private static final Pattern SYNCHRONOUS = Pattern.compile("java/(lang|util|io|text|math|time|nio)/.*");

    private static final Pattern ASYNCHRONOUS = Pattern.compile(
            "java/lang/(Thread|ThreadGroup|Runtime|Process\\w*|ref/Cleaner\\S*)\\..*|java/lang/System\\.set(?!Property).*|java/nio/channels/.*"
                    + "|java/util/(Timer\\.|logging/|prefs/|Arrays\\.parallel|concurrent/ConcurrentHashMap\\.(forEach\\w*|search\\w*|reduce\\w*)\\(J).*"
                    + "|java/util/concurrent/(Complet|\\w*Executor|ForkJoin|Recursive|Counted|Flow|Submission).*");

    private static final Pattern PRINTS =
            Pattern.compile("toString|deepToString|valueOf|print\\w*|format\\w*|append|insert|join\\w*|concat");

    private static final Pattern ONLY_READS_ARRAYS = Pattern.compile(
            PRINTS.pattern()
                    + "|write\\w*|(deep)?([eE]quals|[hH]ashCode)|hash|binarySearch|compare\\w*|mismatch|of|stream|addAll|copyValueOf|allOf|anyOf");

    /** What a list, a queue or a holder does without a look at its elements. */
    private static final Pattern BLIND = Pattern.compile(
            "(add|get|remove|offer|poll|peek)(First|Last)|add|addAll|addElement|elementAt|get|set|size|isEmpty|iterator|hasNext|next|offer|poll|peek|put|take|push|pop"
                    + "|clear|forEach|<init>|of|asList|stream|toArray|compareAndSet|getAndSet|withInitial|synchronized\\w+|unmodifiable\\w+|fill");

    private static final Pattern LOOKS_AT_ELEMENTS =
            Pattern.compile(".*(Map|Set|Hash|Priority|Delay|Collection$|Properties).*");

    private static final Pattern UNMODELLED_WAITS = Pattern.compile(
            "java/util/concurrent/(Semaphore\\.(acquire|tryAcquire)|(CyclicBarrier|Phaser)\\.\\w*[aA]wait|Exchanger\\.exchange|\\w*Future\\w*\\.(get|isDone)"
                    + "|\\w*CompletionService\\.(take|poll)|ForkJoinTask\\.join|locks/(StampedLock\\.|LockSupport\\.park|AbstractQueued\\w*\\.(try)?[aA]cquire)).*"
                    + "|java/lang/ThreadLocal\\.get");

    private static final Pattern PLAIN_CONTAINERS = Pattern.compile(
            "java/(lang/Iterable|util/(concurrent/)?(\\w*(List|Set|Map|Queue|Deque|Collection|Iterator)|Vector|Stack|Hashtable|Collections|atomic/AtomicReference))");

    private LibraryTraits() {}

    /** Whether it can put objects of its own among the elements that it was given. */
    static boolean inventsElements(Invocation call) {
        boolean plain =
                PLAIN_CONTAINERS.matcher(call.owner()).matches() || call.label().equals("Arrays.asList");
        return !plain || call.name().matches(".*[eE]ntr(y|ies).*|clone|toArray");
    }

    /** Whether it can write an array that an earlier call has wrapped. */
    static boolean writesThroughViews(Invocation call) {
        return !call.owner().startsWith("java/util/")
                || call.name().matches("set|sort|replaceAll|shuffle|reverse|swap|fill|rotate|copy");
    }

    /** Whether instances never hold an object of the program. */
    static boolean isValue(String type) {
        return VALUES.matcher(type).matches();
    }

    static boolean isReflective(Invocation call) {
        return REFLECTIVE.matcher(call.owner() + "." + call.name()).matches();
    }

    static boolean isKnown(Invocation call) {
        return SYNCHRONOUS.matcher(call.owner()).matches();
    }

    static boolean isAsynchronous(Invocation call) {
        return !isKnown(call)
                || ASYNCHRONOUS
                        .matcher(call.owner() + "." + call.name() + call.descriptor())
                        .matches();
    }

    static boolean makesParallel(Invocation call) {
        return call.name().equals("parallel")
                || call.name().equals("parallelStream")
                || call.label().startsWith("StreamSupport.");
    }

    /** Whether it turns its arguments into text. */
    static boolean prints(Invocation call) {
        return PRINTS.matcher(call.name()).matches()
                || call.owner().equals("java/lang/AssertionError")
                || call.label().equals("Logger.log")
                || (call.isConstructor() && call.descriptor().equals("(Ljava/lang/Throwable;)V"));
    }

    /** Whether it keeps none of its arguments. */
    static boolean forgets(Invocation call) {
        return isValue(call.owner())
                || (call.owner().startsWith("java/io/")
                        && (prints(call) || call.name().startsWith("write")));
    }

    /** Whether it can keep an argument to call or access it later. */
    static boolean defers(Invocation call) {
        Type result = call.result();
        boolean wraps = result.getSort() == Type.OBJECT
                && !result.getInternalName().equals(Classes.OBJECT)
                && !isValue(result.getInternalName());
        if (call.owner().startsWith("java/util/stream/")) {
            return call.descriptor().matches(".*(Stream|[iI]terator|Collector|Builder)[^;)]*;");
        }
        return !forgets(call) && !call.owner().startsWith("java/util/Optional") && (wraps || changesReceiver(call));
    }

    static boolean changesReceiver(Invocation call) {
        return call.isConstructor() || call.name().matches("(set|add|register)(?!All)[A-Z].*");
    }

    static boolean onlyReadsArrays(Invocation call) {
        return ONLY_READS_ARRAYS.matcher(call.name()).matches() || (call.isConstructor() && isValue(call.owner()));
    }

    /** Whether its result reads an array that it is given only when it is used. */
    static boolean readsArraysLater(Invocation call) {
        return call.descriptor().matches(".*\\)Ljava/util/(stream/|Spliterator).*");
    }

    /** Whether a method that is not described may also make threads wait for each other. */
    static boolean maySynchronize(Invocation call) {
        return call.owner().matches("java/(util/concurrent/.*|io/Piped.*|nio/channels/.*|net/.*Socket)")
                && !call.isConstructor()
                && !JdkCatalog.takesTask(call);
    }

    /** Whether it can call {@code equals}, {@code hashCode} or {@code compareTo}. */
    static boolean compares(Invocation call) {
        boolean sorted = Stream.concat(
                        Stream.of(call.owner()), call.receivers().stream().map(HeapObject::type))
                .anyMatch(type -> LOOKS_AT_ELEMENTS.matcher(type).matches());
        return !prints(call) && (sorted || !BLIND.matcher(call.name()).matches());
    }

    /** Whether what it compares can be more than its arguments and the keys of a map. */
    static boolean comparesElements(Invocation call) {
        return !call.owner().endsWith("Map") || call.name().matches("equals|hashCode|containsValue|remove|replace");
    }

    /** A latch that others wait for only holds them back for a while; one that the main thread waits for is a join. */
    static boolean waitsUnmodelled(Invocation call) {
        return UNMODELLED_WAITS.matcher(call.owner() + "." + call.name()).matches()
                || (call.label().equals("CountDownLatch.await")
                        && call.spot().thread().id() == 0);
    }
}
