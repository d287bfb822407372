package dev.heddle.frontend.task;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.TextDecoder;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** A value in a YAML file. It knows its line, so that a wrong shape becomes an {@link InputException}. */
public final class YamlNode {
    private static final int MAX_CHARACTERS = 64 << 20;

    private final String file;
    private final String role;
    private final int line;
    private final Node node;

    private YamlNode(String file, String role, Node place, Node node) {
        this.file = file;
        this.role = role;
        this.line = place.getStartMark().getLine() + 1;
        this.node = node;
    }

    public static YamlNode parse(String file, byte[] content) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_CHARACTERS);
        // No-break spaces come with text pasted from web pages; as indentation they would change the structure.
        String text = Pattern.compile("^[ \u00A0]+|(?<=[:-])\u00A0|\u00A0+$", Pattern.MULTILINE)
                .matcher(TextDecoder.decode(content))
                .replaceAll(spaces -> " ".repeat(spaces.group().length()));
        // Windows code pages have letters and quotes where Latin-1 has controls, which YAML refuses even in comments.
        text = text.replaceAll("[\\x80-\\x9F]", "\uFFFD");
        try {
            ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options);
            Node root = new Composer(parser, new Resolver(), options).getSingleNode();
            if (root == null) {
                throw new InputException(file, 0, "the file is empty");
            }
            return new YamlNode(file, "the file", root, root);
        } catch (MarkedYAMLException invalid) {
            Mark mark = invalid.getProblemMark();
            throw new InputException(
                    file, mark == null ? 0 : mark.getLine() + 1, "invalid YAML: " + invalid.getProblem());
        } catch (ReaderException invalid) {
            int line = (int) text.substring(0, Math.max(0, text.indexOf(invalid.getCodePoint())))
                            .chars()
                            .filter(character -> character == '\n')
                            .count()
                    + 1;
            throw new InputException(file, line, "invalid YAML: a control character");
        } catch (YAMLException invalid) {
            throw new InputException(file, 0, "invalid YAML: " + invalid.getMessage());
        }
    }

    String file() {
        return file;
    }

    public InputException error(String problem) {
        return new InputException(file, line, problem);
    }

    public String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw error(role + " must be a single value");
    }

    /** The items of a list; any other value counts as a list of one. */
    public List<YamlNode> items() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new YamlNode(file, "an entry of " + role, item, item))
                    .toList();
        }
        return List.of(this);
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** The entries of a mapping in their order, without those that have no value. */
    public Map<String, YamlNode> entries() {
        Map<String, YamlNode> entries = writtenEntries();
        entries.values().removeIf(value -> value.node.getTag().equals(Tag.NULL));
        return entries;
    }

    /** The entries of a mapping in which one without a value must not silently be left out. */
    public Map<String, YamlNode> allEntries() {
        Map<String, YamlNode> entries = writtenEntries();
        entries.forEach((key, value) -> {
            if (value.node.getTag().equals(Tag.NULL)) {
                throw value.error("'" + key + "' has no value; an empty one is written {} or []");
            }
        });
        return entries;
    }

    private Map<String, YamlNode> writtenEntries() {
        if (!(node instanceof MappingNode mapping)) {
            throw error(role + " must consist of 'key: value' entries");
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = new YamlNode(file, "a key", entry.getKeyNode(), entry.getKeyNode()).text();
            YamlNode value = new YamlNode(file, "'" + key + "'", entry.getKeyNode(), entry.getValueNode());
            if (entries.put(key, value) != null) {
                throw value.error("'" + key + "' is given twice");
            }
        }
        return entries;
    }

    public Optional<YamlNode> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public YamlNode get(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing"));
    }

    /** Refuses any other key, since a misspelt one would be ignored. */
    public void allowOnly(List<String> keys) {
        entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error("unknown key '" + key + "'; the keys here are " + String.join(", ", keys));
            }
        });
    }
}
