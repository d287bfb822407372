package dev.heddle.cli.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.heddle.frontend.CompilerFlags;
import dev.heddle.frontend.FileNames;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.TextDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of a JSON compilation database, as CMake, Meson and Bear write it. */
record CompileCommand(String database, int line, String directory, String source, List<String> arguments) {
    private static final int MAX_RESPONSE_FILES = 100;
    private static final Pattern CROSS_COMPILER = Pattern.compile("(\\w+-.+)-(gcc|cc|clang)(-[\\d.]+)?");

    /** Throws {@link InputException} if the file is missing or malformed. */
    static List<CompileCommand> readAll(String database, SourceFiles files) {
        byte[] content = files.read(database).orElseThrow(() -> new InputException(database, 0, "no such file"));
        try (JsonParser parser = new JsonMapper().createParser(TextDecoder.decode(content))) {
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                throw new InputException(database, 1, "a compilation database is a JSON list of commands");
            }
            List<CompileCommand> commands = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                int line = parser.currentTokenLocation().getLineNr();
                commands.add(of(database, line, parser.readValueAsTree()));
            }
            if (parser.nextToken() != null) {
                throw new InputException(
                        database,
                        parser.currentTokenLocation().getLineNr(),
                        "there is more after the list of commands");
            }
            return commands;
        } catch (JsonProcessingException syntax) {
            throw new InputException(
                    database,
                    Optional.ofNullable(syntax.getLocation())
                            .map(JsonLocation::getLineNr)
                            .orElse(0),
                    "invalid JSON: " + syntax.getOriginalMessage().replaceAll(" ?\\([^(]*\\[Source:.*", ""));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static CompileCommand of(String database, int line, JsonNode entry) {
        try {
            JsonNode words = entry.path("arguments");
            if (words.isArray()
                    ? !words.valueStream().allMatch(JsonNode::isTextual)
                    : !entry.path("command").isTextual()) {
                throw new IllegalArgumentException(
                        "a command needs 'arguments', a list of strings, or 'command', a string");
            }
            return new CompileCommand(
                    database,
                    line,
                    FileNames.beside(database, path(entry, "directory")),
                    path(entry, "file"),
                    words.isArray()
                            ? words.valueStream().map(JsonNode::asText).toList()
                            : ShellWords.split(entry.path("command").asText()));
        } catch (IllegalArgumentException malformed) {
            throw new InputException(database, line, String.valueOf(malformed.getMessage()));
        }
    }

    private static String path(JsonNode entry, String field) {
        if (!entry.path(field).isTextual() || entry.path(field).asText().contains("\0")) {
            throw new IllegalArgumentException("a command needs '" + field + "', a path");
        }
        return entry.path(field).asText();
    }

    /** The name of the file that it compiles. */
    String file() {
        return place(source);
    }

    boolean compilesC() {
        int language = arguments.lastIndexOf("-x") + 1;
        return (source.endsWith(".c") || source.endsWith(".i"))
                && !arguments.contains("-xc++")
                && (language == 0
                        || language == arguments.size()
                        || !arguments.get(language).contains("++"));
    }

    /** Its flags, with paths that start from the current directory. */
    List<String> flags(SourceFiles files, Consumer<String> notes) {
        try {
            List<String> words = withResponseFiles(files);
            Matcher cross = CROSS_COMPILER.matcher(words.isEmpty() ? "" : FileNames.last(words.get(0)));
            if (cross.matches()) {
                words.add(1, "--target=" + cross.group(1));
            }
            CompilerFlags parsed = CompilerFlags.parse(words);
            parsed.notes().forEach(note -> notes.accept(database + ": " + note));
            return CompilerFlags.words(parsed.flags().stream()
                    .map(flag -> flag.placed(this::place, files))
                    .toList());
        } catch (IllegalArgumentException refused) {
            throw error(String.valueOf(refused.getMessage()));
        }
    }

    InputException error(String problem) {
        return new InputException(database, line, problem);
    }

    private List<String> withResponseFiles(SourceFiles files) {
        List<String> words = new ArrayList<>(arguments);
        int opened = 0;
        int index = 0;
        while (index < words.size()) {
            if (!words.get(index).startsWith("@")) {
                index++;
                continue;
            }
            String name = place(words.remove(index).substring(1));
            if (++opened > MAX_RESPONSE_FILES) {
                throw error("the command reads more than " + MAX_RESPONSE_FILES + " response files");
            }
            byte[] content = files.read(name).orElseThrow(() -> error("the response file " + name + " is missing"));
            words.addAll(index, ShellWords.split(TextDecoder.decode(content)));
        }
        return words;
    }

    private String place(String name) {
        return LocalFiles.shortName(name.startsWith("/") ? name : directory + "/" + name);
    }
}
