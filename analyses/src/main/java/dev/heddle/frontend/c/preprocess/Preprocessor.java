package dev.heddle.frontend.c.preprocess;

import dev.heddle.frontend.CompilerFlag;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one translation unit into tokens: obeys its directives and expands its macros. */
public final class Preprocessor {
    private static final int MAX_INCLUDE_DEPTH = 200;
    private static final int MAX_INCLUDES = 100_000;
    private static final int MAX_TOKENS = 10_000_000;

    private final Sources.File commandLine;
    private final int maxTokens;
    private final HeaderSearch headers;
    private final boolean trigraphs;
    private final Deque<CompilerFlag> forcedFiles;
    private final Macros macros = new Macros();
    private final Pragmas pragmas = new Pragmas(macros);
    private final Deque<OpenFile> open = new ArrayDeque<>();
    private final Set<String> includedOnce = new HashSet<>();
    private int includes;
    private int tokensRead;
    private boolean macrosOnly;

    /** Ends an attempt with the bundled C library. */
    private static final class NeedsMachineLibrary extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Preprocessor(String unit, ProgramSource program, Sources sources, boolean machineLibrary, int maxTokens) {
        this.maxTokens = maxTokens;
        UnitFlags flags = new UnitFlags(unit, program);
        this.headers = new HeaderSearch(sources, flags, machineLibrary);
        this.trigraphs = flags.hasTrigraphs();
        this.forcedFiles = new ArrayDeque<>(flags.forcedFiles());
        this.commandLine = new Sources.File(program.compilation().directory() + "/", unit, "", false);
        open.push(new OpenFile(sources.unit(unit), new Position(unit, 1), trigraphs));
        Sources.File prelude = new Sources.File("<command line>", unit, flags.prelude(machineLibrary), true);
        open.push(new OpenFile(prelude, new Position(unit, 0), false));
    }

    /**
     * The tokens of {@code unit}, the last of them of kind {@code END}. The headers of two C libraries do not mix, so a unit that
     * needs one of the machine's takes them all from there.
     */
    public static List<Token> run(String unit, ProgramSource program, Sources sources) {
        return run(unit, program, sources, MAX_TOKENS);
    }

    /** The same with a lower limit on the tokens. */
    public static List<Token> run(String unit, ProgramSource program, Sources sources, int maxTokens) {
        try {
            return new Preprocessor(unit, program, sources, false, maxTokens).expandAll();
        } catch (NeedsMachineLibrary again) {
            return new Preprocessor(unit, program, sources, true, maxTokens).expandAll();
        }
    }

    private List<Token> expandAll() {
        Expander expander = new Expander(macros, this::nextActive);
        List<Token> tokens = new ArrayList<>();
        while (true) {
            Token token = expander.next();
            if (token.is("_Pragma")) {
                token = pragmaOperator(token, expander);
                if (token == null) {
                    continue;
                }
            }
            if (token.kind() == Token.Kind.STRAY) {
                throw token.error(strayProblem(token.text()));
            }
            if (tokens.size() == maxTokens) {
                throw tooLong(token);
            }
            tokens.add(token);
            if (token.kind() == Token.Kind.END) {
                return tokens;
            }
        }
    }

    private InputException tooLong(Token token) {
        return token.error("the translation unit is longer than the limit of " + maxTokens + " tokens");
    }

    private static String strayProblem(String text) {
        char first = text.charAt(0);
        if (text.length() > 1 || first == '"' || first == '\'') {
            return "the closing quote is missing";
        }
        if (Character.isISOControl(first)) {
            return String.format(
                    "the control character U+%04X is not C source text; is this a binary file?", (int) first);
        }
        return first < 0x80
                ? "stray '" + first + "' in the program"
                : String.format("stray character U+%04X in the program", (int) first);
    }

    private @Nullable Token pragmaOperator(Token keyword, Expander expander) {
        Token opening = expander.next();
        Token string = expander.next();
        if (!opening.is("(")
                || string.kind() != Token.Kind.STRING
                || !expander.next().is(")")) {
            throw keyword.error("_Pragma needs a string in parentheses");
        }
        String text = string.text()
                .substring(string.text().indexOf('"') + 1, string.text().length() - 1);
        return pragma(Lexer.tokens(text.replace("\\\"", "\"").replace("\\\\", "\\"), keyword.position()));
    }

    private Token nextActive() {
        while (true) {
            OpenFile file = open.getFirst();
            Token token = file.take();
            if (++tokensRead > maxTokens) {
                throw tooLong(token);
            }
            if (token.kind() == Token.Kind.END) {
                if (open.size() == 1) {
                    return token;
                }
                open.pop();
                openForcedFile();
            } else if (token.startsLine() && token.is("#")) {
                List<Token> line = file.restOfLine();
                tokensRead += line.size();
                Token notice = line.isEmpty() ? null : directive(file, line.get(0), line.subList(1, line.size()));
                if (notice != null) {
                    return notice;
                }
            } else if (file.isActive() && !macrosOnly) {
                return token;
            }
        }
    }

    /** Before the unit's first line, goes on to the next file of an {@code -imacros} or an {@code -include}. */
    private void openForcedFile() {
        while (open.size() == 1) {
            CompilerFlag flag = forcedFiles.poll();
            macrosOnly = flag != null && flag.kind() == CompilerFlag.Kind.MACROS_OF;
            if (flag == null) {
                return;
            }
            enter(
                    headers.find(flag.value(), true, false, commandLine),
                    '"' + flag.value() + '"',
                    new Position(commandLine.name(), 0));
        }
    }

    private @Nullable Token directive(OpenFile file, Token name, List<Token> rest) {
        switch (name.text()) {
            case "if", "ifdef", "ifndef" -> file.openGroup(name, file.isActive() && holds(name, rest));
            case "elif", "elifdef", "elifndef" -> file.nextBranch(name, file.awaitsBranch() && holds(name, rest));
            case "else" -> file.nextBranch(name, true);
            case "endif" -> file.closeGroup(name);
            default -> {
                return file.isActive() ? command(name, rest) : null;
            }
        }
        return null;
    }

    private @Nullable Token command(Token name, List<Token> rest) {
        switch (name.text()) {
            case "define" -> macros.define(Macro.parse(name, rest));
            case "undef" -> macros.undefine(macroName(name, rest, 0));
            case "include", "include_next" -> include(name, rest);
            case "error" -> throw name.error("#error " + Token.spell(rest));
            case "pragma" -> {
                return pragma(rest);
            }
            case "line" -> {
                macros.noteUse();
                open.getFirst().markLines(name, macros.expand(rest, name));
            }
            case "warning", "ident", "sccs" -> {}
            default -> {
                if (name.kind() != Token.Kind.NUMBER) {
                    throw name.error("unknown directive " + name.quoted());
                }
                open.getFirst()
                        .markLines(
                                name,
                                Stream.concat(Stream.of(name), rest.stream()).toList());
            }
        }
        return null;
    }

    private @Nullable Token pragma(List<Token> words) {
        if (Macro.isAt(words, 0, "once")) {
            includedOnce.add(open.getFirst().file().path());
        }
        return pragmas.obey(words);
    }

    private static String macroName(Token directive, List<Token> tokens, int index) {
        if (index >= tokens.size() || !tokens.get(index).isWord()) {
            throw directive.error("expected a macro name in #" + directive.text());
        }
        return tokens.get(index).text();
    }

    private boolean holds(Token directive, List<Token> condition) {
        if (directive.text().endsWith("def")) {
            return macros.isDefined(macroName(directive, condition, 0))
                    != directive.text().endsWith("ndef");
        }
        macros.noteUse();
        List<Token> expanded = macros.expand(answerQuestions(directive, condition), directive);
        return IfExpression.holds(answerQuestions(directive, expanded), directive);
    }

    /** Replaces {@code defined} and {@code __has_include}, with their operands, by 0 or 1. */
    private List<Token> answerQuestions(Token directive, List<Token> tokens) {
        List<Token> answered = new ArrayList<>();
        int index = 0;
        while (index < tokens.size()) {
            Token token = tokens.get(index++);
            if (!token.is("defined") && !token.is("__has_include")) {
                answered.add(token);
                continue;
            }
            boolean parenthesized = Macro.isAt(tokens, index, "(");
            int start = parenthesized ? index + 1 : index;
            int end = Math.min(start + 1, tokens.size());
            while (parenthesized && !Macro.isAt(tokens, end, ")")) {
                if (++end >= tokens.size()) {
                    throw directive.error("expected ')' after " + token.text());
                }
            }
            boolean answer = token.is("defined")
                    ? macros.isDefined(macroName(directive, tokens, start))
                    : find(directive, headerName(directive, tokens.subList(start, end))) != null;
            answered.add(Token.of(Token.Kind.NUMBER, answer ? "1" : "0", token.position()));
            index = parenthesized ? end + 1 : end;
        }
        return answered;
    }

    private void include(Token directive, List<Token> operand) {
        String name = headerName(directive, operand);
        enter(find(directive, name), name, directive.position());
    }

    private void enter(Sources.@Nullable File header, String name, Position at) {
        if (header == null) {
            throw new InputException(
                    at,
                    "cannot find the include " + name + " among the program's files"
                            + (headers.hasMachineFolders()
                                    ? ", the bundled headers and the machine's"
                                    : " and the bundled headers"
                                            + (name.startsWith("<") ? "; --system-headers adds the machine's" : "")));
        }
        if (headers.needsMachineLibrary(header)) {
            throw new NeedsMachineLibrary();
        }
        if (open.size() > MAX_INCLUDE_DEPTH) {
            throw new InputException(at, "includes are nested deeper than the limit of " + MAX_INCLUDE_DEPTH);
        }
        if (++includes > MAX_INCLUDES) {
            throw new InputException(at, "there are more includes than the limit of " + MAX_INCLUDES);
        }
        if (!includedOnce.contains(header.path())) {
            open.push(new OpenFile(header, at, trigraphs));
        }
    }

    private Sources.@Nullable File find(Token directive, String name) {
        String bare = name.substring(1, name.length() - 1);
        return headers.find(
                bare,
                name.startsWith("\""),
                directive.is("include_next"),
                open.getFirst().file());
    }

    /** The name with its quotes or angle brackets. */
    private String headerName(Token directive, List<Token> operand) {
        macros.noteUse();
        boolean computed = !operand.isEmpty() && operand.get(0).isWord();
        String text = Token.spell(computed ? macros.expand(operand, directive) : operand);
        int end = text.startsWith("<") ? text.indexOf('>') : text.startsWith("\"") ? text.indexOf('"', 1) : -1;
        if (end < 2) {
            throw directive.error("expected \"FILE\" or <FILE> in #" + directive.text());
        }
        return text.substring(0, end + 1);
    }
}
