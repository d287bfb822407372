package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.c.library.Library;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.frontend.c.tree.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the names of all translation units to their definitions. */
final class Linker {
    private final List<Unit> units;
    private final Map<String, Symbol> external = new HashMap<>();
    private final Map<Symbol, Symbol> aliases = new HashMap<>();
    private final Set<String> referenced = new HashSet<>();
    private final Set<String> nonzeroMembers = new HashSet<>();
    private final List<Unit.Hook> hooks = new ArrayList<>();

    private final BundledLibrary bundled;

    Linker(List<Unit> units, BundledLibrary bundled) {
        this.units = units;
        this.bundled = bundled;
        for (Unit unit : units) {
            nonzeroMembers.addAll(unit.nonzeroMembers());
            hooks.addAll(unit.hooks());
            for (Symbol symbol : unit.symbols().values()) {
                if (symbol.isReferenced()) {
                    referenced.add(symbol.name());
                    referenced.add(Library.modelName(symbol.linkName()));
                }
                if (symbol.kind() == Symbol.Kind.EXTERNAL) {
                    add(symbol);
                }
                Symbol target = symbol.alias() == null ? null : unit.symbols().get(symbol.alias());
                if (target != null) {
                    aliases.put(symbol, target);
                }
            }
        }
        if (hooks.size() > 1) {
            hooks.sort(Comparator.comparingLong(Unit.Hook::priority));
        }
    }

    private void add(Symbol symbol) {
        Symbol known = external.putIfAbsent(symbol.linkName(), symbol);
        if (known == null) {
            return;
        }
        if (known.strength() == Symbol.Strength.DEFINED && symbol.strength() == Symbol.Strength.DEFINED) {
            throw new InputException(
                    symbol.position(), "'" + symbol.name() + "' is already defined at " + known.position());
        }
        if (known.type().isFunction() != symbol.type().isFunction()
                || known.isThreadLocal() != symbol.isThreadLocal()) {
            throw new InputException(
                    symbol.position(), "'" + symbol.name() + "' is declared as something else at " + known.position());
        }
        int firmer = symbol.strength().compareTo(known.strength());
        if (firmer > 0 || (firmer == 0 && symbol.type().size() > known.type().size())) {
            external.put(symbol.linkName(), symbol);
        }
    }

    /** The one symbol that stands for all declarations of the same thing: its definition, if it has one. */
    Symbol resolve(Symbol symbol) {
        Symbol current = symbol;
        for (int step = 0; step <= aliases.size(); step++) {
            current = current.kind() == Symbol.Kind.EXTERNAL
                    ? external.getOrDefault(current.linkName(), current)
                    : current;
            Symbol target = aliases.get(current);
            if (target == null) {
                return current.strength() == Symbol.Strength.DECLARED
                                && !current.type().isFunction()
                        ? bundled.variable(current)
                        : current;
            }
            current = target;
        }
        throw new InputException(symbol.position(), "'" + symbol.name() + "' is an alias of itself");
    }

    @Nullable
    Symbol find(String externalName) {
        Symbol symbol = external.get(externalName);
        return symbol == null ? null : resolve(symbol);
    }

    /** Whether calls of the function are left to the library's models. */
    boolean isLibrary(Symbol function) {
        Symbol resolved = resolve(function);
        if (bundled.declares(function)) {
            // The library's functions call each other, whatever the program defines.
            return function.kind() == Symbol.Kind.EXTERNAL;
        } else if (resolved.body() == null) {
            return resolved.kind() == Symbol.Kind.EXTERNAL;
        }
        // glibc's inline wrappers call the function that they wrap by another name.
        boolean passesWrapper = !function.name().equals(resolved.name())
                && function.linkName().equals(resolved.linkName())
                && resolved.strength() == Symbol.Strength.WEAK
                && !resolved.isWeak();
        return passesWrapper || Library.overridesDefinition(function.name());
    }

    /** The functions that the program defines for other files to call, by name. */
    List<Symbol> exportedFunctions() {
        return external.values().stream()
                .filter(symbol ->
                        symbol.body() != null && (symbol.strength() != Symbol.Strength.WEAK || symbol.isWeak()))
                .sorted(Comparator.comparing(Symbol::name))
                .toList();
    }

    /** The definitions of a function: the exported one, or else those that are static. */
    List<Symbol> functionsNamed(String name) {
        Symbol exported = find(name);
        return (exported != null
                        ? Stream.of(exported)
                        : units.stream().map(unit -> unit.symbols().get(name)).filter(Objects::nonNull))
                .filter(symbol -> symbol.body() != null)
                .toList();
    }

    BundledLibrary bundled() {
        return bundled;
    }

    boolean mentions(String name) {
        return referenced.contains(name);
    }

    boolean usesResultOf(Symbol function) {
        for (Unit unit : units) {
            Symbol symbol = unit.symbols().get(function.name());
            if (symbol != null && symbol.isResultUsed() && resolve(symbol).equals(function)) {
                return true;
            }
        }
        return false;
    }

    boolean initializesMember(String name) {
        return nonzeroMembers.contains(name);
    }

    List<Unit.Hook> hooks() {

        return hooks;
    }
}
