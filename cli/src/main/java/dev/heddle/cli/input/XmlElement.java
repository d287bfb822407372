package dev.heddle.cli.input;

import dev.heddle.frontend.InputException;
import dev.heddle.frontend.TextDecoder;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of an XML file, with its line. Its {@code text} is stripped, and leaves out that of its children. */
record XmlElement(
        String file, int line, String name, Map<String, String> attributes, String text, List<XmlElement> children) {
    private static final int MAX_DEPTH = 20;

    /** Reads no DTD and no entity from anywhere. */
    static XmlElement parse(String file, byte[] content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(TextDecoder.decode(content)));
            while (!reader.isStartElement()) {
                reader.next();
            }
            return read(file, reader, 0);
        } catch (XMLStreamException invalid) {
            throw new InputException(
                    file,
                    invalid.getLocation() == null ? 0 : invalid.getLocation().getLineNumber(),
                    "invalid XML: "
                            + String.valueOf(invalid.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", ""));
        }
    }

    private static XmlElement read(String file, XMLStreamReader reader, int depth) throws XMLStreamException {
        int line = reader.getLocation().getLineNumber();
        if (depth > MAX_DEPTH) {
            throw new InputException(file, line, "elements are nested deeper than " + MAX_DEPTH);
        }
        String name = reader.getLocalName();
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            attributes.put(reader.getAttributeLocalName(index), reader.getAttributeValue(index));
        }
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(read(file, reader, depth + 1));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(file, line, name, attributes, text.toString().strip(), children);
    }

    Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key)).map(String::strip).filter(value -> !value.isEmpty());
    }

    List<XmlElement> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** Refuses any other child, since a misspelt one would be ignored. */
    void allowOnly(List<String> names) {
        for (XmlElement child : children) {
            if (!names.contains(child.name)) {
                throw child.error(
                        "Heddle reads no <" + child.name + "> in <" + name + ">, only " + String.join(", ", names));
            }
        }
    }

    /** Runs code that refuses this element's values with {@link IllegalArgumentException}. */
    <T> T checking(Supplier<T> code) {
        try {
            return code.get();
        } catch (IllegalArgumentException refused) {
            throw error(String.valueOf(refused.getMessage()));
        }
    }

    InputException error(String problem) {
        return new InputException(file, line, problem);
    }

    String note(String remark) {
        return file + ":" + line + ": " + remark;
    }
}
