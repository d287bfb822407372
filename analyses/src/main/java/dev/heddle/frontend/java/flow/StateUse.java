package dev.heddle.frontend.java.flow;

import dev.heddle.frontend.java.classes.Classes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** What one call of the library does to the state inside the JDK's objects. A method not known to only read writes. */
record StateUse(Flow flow, Invocation call) {
    private static final String COLLECTION = "java/util/Collection";

    private static final Pattern READS = Pattern.compile(
            "get(?!And|Then)\\w*|size|length|isEmpty|contains\\w*|(last)?[iI]ndexOf|peek\\w*|element(At|s)?|empty|search|keys|remainingCapacity"
                    + "|(first|last|floor|ceiling|higher|lower)(Key|Entry|Element)?|(sub|head|tail|descending)(List|Set|Map)|reversed|comparator"
                    + "|(descendingK|navigableK|k)eySet|values|entrySet|(list|descending|as)?[iI]terator|spliterator|(parallelS|s)tream"
                    + "|(has)?([nN]ext|[pP]revious)(Index|Int|Long|Double|Element|SetBit|ClearBit)?|hasMoreElements|forEach\\w*|tryAdvance"
                    + "|toArray|toString|toInstant|equals|hashCode|compareTo|before|after|clone|cardinality|mappingCount|sum|\\w+Value"
                    + "|charAt|chars|codePoint\\w*|substring|subSequence|capacity");

    private static final Pattern ATOMIC = Pattern.compile(
            "(add|offer|poll|peek|take|put|remove|get)(First|Last)?|getOrDefault|(put|add)IfAbsent|replace|compute\\w*|merge"
                    + "|contains(Key)?|element|push|pop|set|lazySet|isEmpty|size|(in|de)crement|accumulate|\\w*[cC]ompareAnd\\w+|getAnd\\w+|\\w+AndGet"
                    + "|(first|last|floor|ceiling|higher|lower)(Key|Entry)?|poll(First|Last)Entry|transfer|tryTransfer");

    private static final Pattern CHANGES_ARGUMENT = Pattern.compile(
            "\\w+\\.(drainTo|transferTo|store\\w*|list|load\\w*|printStackTrace|formatTo|formatHex|append(Replacement|Tail))"
                    + "|Collections\\.(sort|reverse|shuffle|swap|fill|copy|rotate|replaceAll|addAll)|\\w*Format\\.format|Formatter.<init>");

    private static final Pattern COPIES = Pattern.compile(
            "copyOf|of\\w*|complementOf|toList|clone|list|singleton\\w*|nCopies|get|getTime\\w*|parse|format|summaryStatistics|\\w+Entry");

    /** A wrapper that holds its monitor in each call. Unlike other results of the library, it is surely new. */
    static boolean makesMonitor(Invocation call) {
        return call.label().startsWith("Collections.synchronized");
    }

    /** Whether the call gives back its receiver and nothing else. */
    static boolean isFluent(Invocation call) {
        return call.hasReceiver()
                && call.owner().matches("java/(lang|io)/.*")
                && call.descriptor().matches(".*\\)Ljava/lang/(\\w*StringBu\\w+|Appendable);");
    }

    /** Uses the receiver and the arguments that are passed under a type of their own. */
    void apply() {
        for (int index = 0; index < call.arguments().size(); index++) {
            boolean isReceiver = call.isReceiver(index);
            if (isReceiver && call.isConstructor()) {
                noteAccessOrder();
            } else if (isReceiver || isTyped(index)) {
                for (HeapObject object : call.argument(index)) {
                    Guarding guarding = guarding(object, call.parameter(index).getInternalName());
                    if (isReceiver
                            && guarding == Guarding.SCRATCH
                            && call.name().matches("set.*|reset")) {
                        back(object);
                    }
                    boolean writes = isReceiver ? changesReceiver(guarding) : changesArgument(index, guarding);
                    use(object, guarding, writes, index);
                }
            }
        }
    }

    /** Uses an object that the library finds by itself, such as an element that it prints. */
    void inspect(HeapObject object, boolean writes) {
        use(object, guarding(object, COLLECTION), writes, -1);
    }

    /** Records that a result, or an object under construction, can be a view of the others that take part. */
    void back(HeapObject view) {
        Guarding guarding = flow.catalog.guarding(view.type());
        boolean copies = call.isConstructor()
                ? guarding != Guarding.SCRATCH && !call.owner().equals("java/util/Properties")
                : COPIES.matcher(call.name()).matches() || (isSnapshot() && guarding == Guarding.CURSOR);
        if (guarding == Guarding.STATELESS || (copies && guarding != Guarding.VIEW)) {
            return;
        }
        for (int index = call.isConstructor() ? 1 : 0; index < call.arguments().size(); index++) {
            String declared = call.parameter(index).getInternalName();
            // Formats and calendars only read the time zone that they are given.
            if (isTyped(index) && !declared.equals("java/util/TimeZone")) {
                List<HeapObject> backing = call.argument(index).stream()
                        .filter(object -> !object.equals(view) && guarding(object, declared) != Guarding.STATELESS)
                        .toList();
                flow.heap.store(call.spot(), view, Heap.BACKING, call.operand(index), backing);
            }
        }
    }

    private void use(HeapObject target, Guarding guarding, boolean writes, int index) {
        if (guarding == Guarding.STATELESS) {
            return;
        }
        boolean atomic = call.isReceiver(index)
                && (ATOMIC.matcher(call.name()).matches()
                        || isSnapshot()
                        || call.owner().contains("/atomic/Atomic"));
        Set<HeapObject> seen = new HashSet<>(List.of(target));
        for (Deque<HeapObject> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            HeapObject object = open.pop();
            Guarding own = object.equals(target) ? guarding : guarding(object, COLLECTION);
            boolean changes = writes || (index >= 0 && changesWhenRead(object, own));
            call.add(new SpotEffect.UseState(object, own, changes, atomic, index < 0 ? -1 : call.operand(index)));
            call.load(object, Heap.BACKING).stream().filter(seen::add).forEach(open::push);
        }
    }

    private boolean changesReceiver(Guarding guarding) {
        return guarding == Guarding.SCRATCH
                || (guarding != Guarding.VIEW
                        && (call.name().equals("setValue")
                                || !READS.matcher(call.name()).matches()));
    }

    private boolean changesArgument(int index, Guarding guarding) {
        // Of two lists, such a method of Collections changes the first.
        boolean isSource = (call.owner().equals("java/util/Collections") && index > 0)
                || call.parameter(index).getInternalName().equals("java/util/Date");
        return guarding == Guarding.SCRATCH
                || (!isSource && CHANGES_ARGUMENT.matcher(call.label()).matches());
    }

    private boolean changesWhenRead(HeapObject object, Guarding guarding) {
        return guarding == Guarding.SCRATCH
                || guarding == Guarding.CURSOR
                || (call.name().startsWith("get")
                        && !call.load(object, Heap.ACCESS_ORDER).isEmpty());
    }

    /** Only this constructor of {@code LinkedHashMap} can make a map that a lookup reorders. */
    private void noteAccessOrder() {
        if (call.owner().equals("java/util/LinkedHashMap") && call.descriptor().equals("(IFZ)V")) {
            call.receivers()
                    .forEach(map -> call.store(map, Heap.ACCESS_ORDER, List.of(flow.heap.classObject(call.owner()))));
        }
    }

    private boolean isSnapshot() {
        return call.owner().contains("/CopyOnWrite") && call.name().matches("(listI|i)terator|forEach|toArray");
    }

    private boolean isTyped(int index) {
        Type declared = call.parameter(index);
        return declared.getSort() == Type.OBJECT
                && (call.isReceiver(index) || !declared.getInternalName().equals(Classes.OBJECT));
    }

    /** An object of which nothing is known is what it is used as, or else a collection. */
    private Guarding guarding(HeapObject object, String usedAs) {
        if (object.site() == null && object.type().equals("java/io/PrintStream")) {
            return Guarding.STATELESS;
        }
        return flow.catalog.guarding(
                !object.isStandIn() ? object.type() : usedAs.equals(Classes.OBJECT) ? COLLECTION : usedAs);
    }
}
