package dev.heddle.frontend.c.tree;

import dev.heddle.model.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable or function of one translation unit. What is known of it grows with each declaration and use. */
public final class Symbol {
    /** How long it lives and who can name it. */
    public enum Kind {
        AUTOMATIC,
        /** Lives for the whole run, and belongs to its translation unit. */
        INTERNAL,
        EXTERNAL
    }

    /** How firmly this unit defines it, weakest first. */
    public enum Strength {
        DECLARED,
        /** Declared weak, or an inline definition that other units may repeat. */
        WEAK,
        TENTATIVE,
        DEFINED
    }

    /** A function's body. A variadic function has one more parameter, which points to the further arguments. */
    public record Body(List<Symbol> parameters, Stmt statement, Position end) {}

    /** The variable's address is passed straight to a function. */
    public record Loan(Symbol function, int argument) {}

    private final String name;
    private final Kind kind;
    private final List<Loan> loans = new ArrayList<>();
    private Position position;
    private CType type;
    private String linkName;
    private Strength strength = Strength.DECLARED;
    private boolean threadLocal;
    private boolean weak;
    private boolean noReturn;
    private boolean inInnerBlock;
    private boolean referenced;
    private int addressUses;
    private int resultUses;
    private @Nullable Initializer initializer;
    private @Nullable Body body;
    private @Nullable String alias;
    private @Nullable String literal;

    /** Takes an empty name for a temporary. */
    public Symbol(String name, CType type, Kind kind, Position position) {
        this.name = name;
        this.linkName = name;
        this.type = type;
        this.kind = kind;
        this.position = position;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** Where it is defined, or else first declared. */
    public Position position() {
        return position;
    }

    public CType type() {
        return type;
    }

    public void refine(CType fuller) {
        type = fuller;
    }

    public String linkName() {
        return linkName;
    }

    public void linkAs(String label) {
        linkName = label;
    }

    public Strength strength() {
        return weak && strength != Strength.DECLARED ? Strength.WEAK : strength;
    }

    public void define(Strength how, Position where) {
        if (how.compareTo(strength) > 0) {
            strength = how;
            position = where;
        }
    }

    public boolean isWeak() {
        return weak;
    }

    public void makeWeak() {
        weak = true;
    }

    public boolean isNoReturn() {
        return noReturn;
    }

    public void noteNoReturn() {
        noReturn = true;
    }

    public boolean isThreadLocal() {
        return threadLocal;
    }

    public void makeThreadLocal() {
        threadLocal = true;
    }

    public @Nullable Initializer initializer() {
        return initializer;
    }

    public void initialize(Initializer value) {
        initializer = value;
    }

    public @Nullable Body body() {
        return body;
    }

    public void implement(Body definition) {
        body = definition;
    }

    /** The name in the same unit that this one stands for. */
    public @Nullable String alias() {
        return alias;
    }

    public void aliasTo(String target) {
        alias = target;
    }

    /** For the array of a narrow string literal, its bytes as characters. */
    public @Nullable String literal() {
        return literal;
    }

    public void holdLiteral(String text) {
        literal = text;
    }

    public boolean isReferenced() {
        return referenced;
    }

    public void noteReference() {
        referenced = true;
    }

    /** How often its address is taken, loans included. */
    public int addressUses() {
        return addressUses;
    }

    public void noteAddressUse() {
        addressUses++;
    }

    public List<Loan> loans() {
        return Collections.unmodifiableList(loans);
    }

    public void noteLoan(Loan loan) {
        loans.add(loan);
    }

    /** Whether a direct call of the function uses its result. */
    public boolean isResultUsed() {
        return resultUses > 0;
    }

    public void noteCall() {
        resultUses++;
    }

    public void noteDiscardedResult() {
        resultUses--;
    }

    public void placeInInnerBlock() {
        inInnerBlock = true;
    }

    public boolean isInInnerBlock() {
        return inInnerBlock;
    }
}
