package dev.heddle.coordinator.report.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Streams XML, SVG or HTML, one element a line. Any text is safe here. */
final class Xml {
    private interface Step {
        void write() throws XMLStreamException;
    }

    /** An element that is not written yet. */
    final class Tag {
        private final String name;
        private final Map<String, String> attributes = new LinkedHashMap<>();

        private Tag(String name) {
            this.name = name;
        }

        /** An attribute without a value is left out. */
        Tag with(String attribute, @Nullable String value) {
            if (value != null) {
                attributes.put(attribute, Printable.line(value));
            }
            return this;
        }

        Xml open() {
            return line(this::start);
        }

        Xml text(String text) {
            return line(() -> {
                start();
                out.writeCharacters(Printable.lines(text));
                out.writeEndElement();
            });
        }

        Xml empty() {
            return line(() -> {
                out.writeEmptyElement(name);
                writeAttributes();
            });
        }

        private void start() throws XMLStreamException {
            out.writeStartElement(name);
            writeAttributes();
        }

        private void writeAttributes() throws XMLStreamException {
            for (Map.Entry<String, String> attribute : attributes.entrySet()) {
                out.writeAttribute(attribute.getKey(), attribute.getValue());
            }
        }
    }

    private final XMLStreamWriter out;

    Xml(Writer writer) {
        try {
            out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Xml declaration() {
        return line(() -> out.writeStartDocument("UTF-8", "1.0"));
    }

    Tag tag(String name) {
        return new Tag(name);
    }

    Xml open(String name) {
        return tag(name).open();
    }

    Xml leaf(String name, String text) {
        return tag(name).text(text);
    }

    Xml close() {
        return line(out::writeEndElement);
    }

    /** Closes all that is open. */
    void finish() {
        line(out::writeEndDocument);
    }

    private Xml line(Step step) {
        try {
            step.write();
            out.writeCharacters("\n");
            return this;
        } catch (XMLStreamException unwritable) {
            throw new UncheckedIOException(new IOException(unwritable));
        }
    }
}
