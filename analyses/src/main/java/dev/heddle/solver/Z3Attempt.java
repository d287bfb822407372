package dev.heddle.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.enumerations.Z3_lbool;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.basicimpl.AbstractFormulaManager;

/**
 * One short try at a query, with a limit on Z3's steps and little preprocessing. On a large formula that is easy, Z3's own
 * strategy spends most of its time before the search. JavaSMT cannot choose another, so this calls Z3 itself.
 */
final class Z3Attempt implements AutoCloseable {
    private static final List<String> TACTICS =
            List.of("simplify", "propagate-values", "solve-eqs", "bit-blast", "sat");

    private final AbstractFormulaManager<?, ?, ?, ?> manager;
    private final FormulaTranslator translator;
    private final long context;
    private final long solver;

    /** What it has found out. */
    enum Answer {
        SOLUTION,
        NO_SOLUTION,
        OPEN
    }

    Z3Attempt(Backend backend) {
        manager = (AbstractFormulaManager<?, ?, ?, ?>) backend.context().getFormulaManager();
        translator = backend.translator();
        context = (Long) manager.getEnvironment();
        long strategy = tactic("skip");
        for (String name : TACTICS) {
            long first = strategy;
            long second = tactic(name);
            strategy = Native.tacticAndThen(context, first, second);
            Native.tacticIncRef(context, strategy);
            Native.tacticDecRef(context, first);
            Native.tacticDecRef(context, second);
        }
        solver = Native.mkSolverFromTactic(context, strategy);
        Native.solverIncRef(context, solver);
        Native.tacticDecRef(context, strategy);
    }

    Answer check(List<BooleanFormula> formulas, int maxSteps) {
        long parameters = Native.mkParams(context);
        Native.paramsIncRef(context, parameters);
        Native.paramsSetUint(context, parameters, Native.mkStringSymbol(context, "rlimit"), maxSteps);
        Native.solverSetParams(context, solver, parameters);
        Native.paramsDecRef(context, parameters);
        formulas.forEach(formula -> Native.solverAssert(context, solver, handle(formula)));
        long before = stepsOfContext();
        Z3_lbool answer = Z3_lbool.fromInt(Native.solverCheck(context, solver));
        // At its limit, Z3 can have skipped work without saying so.
        if (answer == Z3_lbool.Z3_L_UNDEF || stepsOfContext() - before >= maxSteps) {
            return Answer.OPEN;
        }
        return answer == Z3_lbool.Z3_L_TRUE ? Answer.SOLUTION : Answer.NO_SOLUTION;
    }

    /** The solution that the check has found. */
    Assignment solution() {
        long model = Native.solverGetModel(context, solver);
        Native.modelIncRef(context, model);
        try {
            Map<Term, Long> values = new HashMap<>();
            translator.symbols().forEach(symbol -> values.put(symbol, valueOf(symbol, model)));
            return new Assignment(symbol -> values.getOrDefault(symbol, 0L));
        } finally {
            Native.modelDecRef(context, model);
        }
    }

    /** The steps of all queries in this context so far. */
    long stepsOfContext() {
        long statistics = Native.solverGetStatistics(context, solver);
        Native.statsIncRef(context, statistics);
        try {
            for (int index = 0; index < Native.statsSize(context, statistics); index++) {
                if (Native.statsGetKey(context, statistics, index).equals("rlimit count")) {
                    return Native.statsIsUint(context, statistics, index)
                            ? Integer.toUnsignedLong(Native.statsGetUintValue(context, statistics, index))
                            : (long) Native.statsGetDoubleValue(context, statistics, index);
                }
            }
            return 0;
        } finally {
            Native.statsDecRef(context, statistics);
        }
    }

    @Override
    public void close() {
        Native.solverDecRef(context, solver);
    }

    private long valueOf(Term symbol, long model) {
        Native.LongPtr value = new Native.LongPtr();
        if (!Native.modelEval(context, model, handle(translator.formula(symbol)), true, value)) {
            throw new IllegalStateException("its model has no value for " + symbol);
        }
        Native.incRef(context, value.value);
        try {
            if (symbol.bits() == 1) {
                return Native.getBoolValue(context, value.value) == Z3_lbool.Z3_L_TRUE.toInt() ? 1 : 0;
            }
            return new BigInteger(Native.getNumeralString(context, value.value)).longValue();
        } finally {
            Native.decRef(context, value.value);
        }
    }

    private long tactic(String name) {
        long tactic = Native.mkTactic(context, name);
        Native.tacticIncRef(context, tactic);
        return tactic;
    }

    private long handle(Formula formula) {
        return (Long) manager.extractInfo(formula);
    }
}
