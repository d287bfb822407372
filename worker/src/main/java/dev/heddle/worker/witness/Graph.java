package dev.heddle.worker.witness;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A witness automaton that is one path from its entry to a violation, and its GraphML. */
final class Graph {
    /** What XML 1.0 cannot hold even as an escape. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final Map<Key, String> description = new EnumMap<>(Key.class);
    private final List<Map<Key, String>> edges = new ArrayList<>();

    void describe(Key key, String value) {
        description.put(key, value);
    }

    void addEdge(Map<Key, String> data) {
        edges.add(new EnumMap<>(data));
    }

    String xml() {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            open(xml, 0, "graphml");
            xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
            xml.writeNamespace("xsi", "http://www.w3.org/2001/XMLSchema-instance");
            for (Key key : Key.values()) {
                declare(xml, key);
            }
            open(xml, 1, "graph");
            xml.writeAttribute("edgedefault", "directed");
            for (Map.Entry<Key, String> datum : description.entrySet()) {
                xml.writeCharacters("\n    ");
                data(xml, Map.of(datum.getKey(), datum.getValue()));
            }
            path(xml);
            xml.writeCharacters("\n  ");
            xml.writeEndElement();
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    private static void declare(XMLStreamWriter xml, Key key) throws XMLStreamException {
        open(xml, 1, "key");
        xml.writeAttribute("id", key.id);
        xml.writeAttribute("for", key.owner);
        xml.writeAttribute("attr.name", key.id);
        xml.writeAttribute("attr.type", key.type);
        if (key.type.equals("boolean")) {
            xml.writeStartElement("default");
            xml.writeCharacters("false");
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void path(XMLStreamWriter xml) throws XMLStreamException {
        node(xml, 0, Map.of(Key.ENTRY, "true"));
        for (int target = 1; target <= edges.size(); target++) {
            node(xml, target, target == edges.size() ? Map.of(Key.VIOLATION, "true") : Map.of());
            open(xml, 2, "edge");
            xml.writeAttribute("source", "N" + (target - 1));
            xml.writeAttribute("target", "N" + target);
            data(xml, edges.get(target - 1));
            xml.writeEndElement();
        }
    }

    private static void node(XMLStreamWriter xml, int number, Map<Key, String> data) throws XMLStreamException {
        open(xml, 2, "node");
        xml.writeAttribute("id", "N" + number);
        data(xml, data);
        xml.writeEndElement();
    }

    private static void data(XMLStreamWriter xml, Map<Key, String> data) throws XMLStreamException {
        for (Map.Entry<Key, String> datum : data.entrySet()) {
            xml.writeStartElement("data");
            xml.writeAttribute("key", datum.getKey().id);
            xml.writeCharacters(FORBIDDEN.matcher(datum.getValue()).replaceAll("?"));
            xml.writeEndElement();
        }
    }

    private static void open(XMLStreamWriter xml, int depth, String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }
}
